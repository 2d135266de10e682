"""Python runs this before a submission that has folders to import from, may use only some libraries, or is run by statements."""
import os, sys

INSTALLED = ("site-packages", "dist-packages")

# The student's folders go after the standard library, so that a queue.py or types.py of theirs hides nothing.
first = next((place for place, path in enumerate(sys.path) if path.endswith(INSTALLED)), len(sys.path))
sys.path[first:first] = filter(None, os.environ["FLOWJUDGE_FOLDERS"].split(os.pathsep))


class OnlyAllowed:
    """Finds only the allowed libraries. The sandbox hides the others, and this does the same where there is no
    sandbox.
    """

    def __init__(self, folder: str) -> None:
        self.finder = _frozen_importlib_external.FileFinder(folder, *_frozen_importlib_external._get_supported_file_loaders())

    def find_spec(self, name: str, target: object = None) -> object:
        return self.finder.find_spec(name, target) if name in allowed else None


if "FLOWJUDGE_LIBRARIES" in os.environ:
    import _frozen_importlib_external

    allowed = os.environ["FLOWJUDGE_LIBRARIES"].split()
    for folder in sys.path:
        if folder.endswith(INSTALLED):
            sys.path_importer_cache[folder] = OnlyAllowed(folder)

if "FLOWJUDGE_STATEMENTS" in os.environ:
    # A student's file may be named like a standard module, such as token.py, and must not be imported in its place.
    whole_path, known = sys.path[:], set(sys.modules)
    handed_in = os.environ["PYTHONPATH"].split(os.pathsep)[1:]
    sys.path[:] = [path for path in whole_path if path not in map(os.path.abspath, handed_in)]
    import flowjudge_statements

    statement_loader = flowjudge_statements.start()
    sys.path[:] = whole_path
    for name in set(sys.modules) - known:
        if any(os.path.exists(os.path.join(folder, name + ".py")) for folder in handed_in):
            del sys.modules[name]
