"""Prints, as JSON, where this Python is installed and which of its libraries the sandbox must hide or show.

Its argument is JSON too: null, or the list of libraries that programs may import.
"""
import glob, json, os, re, site, sys

folders = site.getsitepackages([sys.base_prefix])


def start_up_hooks() -> list:
    """The .pth files that only run code. They can treble the time that Python takes to start."""
    hooks = []
    for folder in folders:
        for path in glob.glob(glob.escape(folder) + "/*.pth"):
            try:
                lines = open(path, "rb").readlines()
            except OSError:
                continue
            if all(line.startswith((b"import", b"#")) or not line.strip() for line in lines):
                hooks.append(path)
    return hooks


def plain(name: str) -> str:
    """A library's name, spelt so that "Scikit-Learn" and "scikit_learn" are equal."""
    return re.sub(r"[-_.]+", "_", name).lower()


def stem(path: str) -> str:
    """The library that a path such as "networkx-3.1.dist-info" belongs to."""
    return plain(re.split(r"[.-]", os.path.basename(path))[0])


def top_names(distribution: "importlib.metadata.Distribution") -> set:
    """The files and folders that an installed package has at its top level."""
    declared = (distribution.read_text("top_level.txt") or "").split()
    return {file.parts[0] for file in distribution.files or []}.union(declared) - {"..", "__pycache__"}


def entries_of(libraries: list) -> list:
    """The paths that belong to these libraries, and to all that they require."""
    from importlib import metadata

    installed = list(metadata.distributions(path=folders))
    present = [os.path.join(folder, name) for folder in folders if os.path.isdir(folder) for name in os.listdir(folder)]
    wanted, seen = [plain(name) for name in libraries], set()
    for name in wanted:
        if name in seen:
            continue
        seen.add(name)
        owners = [each for each in installed if plain(each.metadata["Name"] or "") == name]
        for each in owners:
            seen.update(map(stem, top_names(each)))
            wanted += [plain(re.match(r"[\w.-]+", need).group()) for need in each.requires or [] if "extra" not in need]
        if name in map(plain, libraries) and not owners and name not in map(stem, present):
            sys.exit("problem.yaml allows the Python library %s, which is not installed" % name)
    return [path for path in present if stem(path) in seen]


libraries = json.loads(sys.argv[1])
covered, allowed = start_up_hooks(), []
if libraries is not None:
    others = [path for prefix in ("/usr", "/usr/local") for path in glob.glob(prefix + "/lib*/python3*/*-packages")]
    covered, allowed = sorted(set(folders + others)), entries_of(libraries) if libraries else []
version = "Python " + sys.version.split()[0]
print(json.dumps(dict(executable=sys.executable, prefix=sys.base_prefix, version=version, covered=covered, allowed=allowed)))
