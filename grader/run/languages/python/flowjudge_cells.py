"""Splits a notebook or a script into its top-level statements, and turns IPython's syntax into Python. It runs nothing.

Every line keeps its number, so that a traceback names the line that the student wrote.
"""
from __future__ import annotations

import ast
import re

# The judge opens each cell of a notebook with the first comment, and nbconvert with the second.
CELL_OPENING = re.compile(r"# %% (cell \d+ of .*)|# In ?\[[\d ]*\]:")
COLAB_COMMENTED_OUT = "# Commented out IPython magic"
# Under these cell magics, the rest of the cell is ordinary Python.
WRAPPING_MAGICS = {"time", "timeit", "capture", "prun"}

# A magic or a shell command may be indented, and its result may be assigned.
ASSIGNED = r"(?P<indent>\s*)(?P<target>[\w.,*\[\]() ]+=\s*)?"
MAGIC_LINE = re.compile(ASSIGNED + r"(?P<command>(?:!|%[A-Za-z]).*)")
MAGIC_WITHOUT_PERCENT = re.compile(r"(pip|conda|cd|ls|cat|mkdir|matplotlib|run|time|timeit) +[^\s=(,+*].*")
HELP_LINE = re.compile(r"\s*(\?.*|[\w.%*]+\?+\s*)")
# The signs that LineScanner follows: escapes, quotes, comments and brackets.
TOKEN = re.compile(r"\\.?|'''|\"\"\"|['\"#()\[\]{}]")
MAIN_GUARD = ast.dump(ast.parse("__name__ == '__main__'", mode="eval").body)
DEFINITION = re.compile(r"^[ \t]*(?:def|class) +(\w+)", re.M)


class BrokenCell:
    """A cell that is not valid Python. It counts as one statement, which fails."""

    def __init__(self, lineno: int, error: SyntaxError, lines: list[str]) -> None:
        self.lineno, self.col_offset, self.error = lineno, 0, error
        self.names = set(DEFINITION.findall("\n".join(lines)))


def statements_of(text: str, filename: str, is_notebook: bool) -> list[ast.stmt | BrokenCell]:
    """Lists the top-level statements. A syntax error in a script is raised, but in a notebook it breaks only its
    cell.
    """
    if not is_notebook:
        return split_imports(ast.parse(text, filename).body)
    lines = text.split("\n")
    openings = [0] + [at for at, line in enumerate(lines) if CELL_OPENING.match(line)]
    statements: list[ast.stmt | BrokenCell] = []
    for start, end in zip(openings, openings[1:] + [len(lines)]):
        try:
            statements += split_imports(parse_cell(lines[start:end], start))
        except SyntaxError as error:
            line = min(start + (error.lineno or 2), end)
            located = type(error)(error.msg, (filename, line, None, lines[line - 1]))
            statements.append(BrokenCell(line, located, lines[start:end]))
    return statements


def parse_cell(lines: list[str], lines_above: int) -> list[ast.stmt]:
    lines = restore_colab_cells(lines)
    try:
        tree = ast.parse("\n".join(lines))
    except SyntaxError:
        tree = ast.parse("\n".join(as_python(lines)))
    ast.increment_lineno(tree, lines_above)
    # A notebook is always the main module, even under a driver, so the statements under its main guard run like the
    # rest.
    return [inner for each in tree.body for inner in (each.body if is_main_guard(each) else [each])]


def is_main_guard(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and ast.dump(statement.test) == MAIN_GUARD


def split_imports(statements: list[ast.stmt]) -> list[ast.stmt]:
    """Makes `import a, b` two statements, so that b is imported even if a is missing."""
    result: list[ast.stmt] = []
    for statement in statements:
        if not isinstance(statement, ast.Import):
            result.append(statement)
            continue
        for index, alias in enumerate(statement.names):
            result.append(ast.copy_location(ast.Import([alias]), statement))
            result[-1].col_offset += index
    return result


def restore_colab_cells(lines: list[str]) -> list[str]:
    """When Colab saves a notebook as .py, it turns the whole of a cell like %%time into a comment."""
    restored = list(lines)
    inside = False
    for at, line in enumerate(lines):
        if at > 0 and lines[at - 1].startswith(COLAB_COMMENTED_OUT) and line.startswith("# %%"):
            inside = line[4:].split(" ")[0] in WRAPPING_MAGICS
        elif inside and line.startswith("#"):
            restored[at] = line[2:]
        else:
            inside = False
    return restored


def as_python(cell: list[str]) -> list[str]:
    """Turns a cell's magics, shell commands and prompts into Python, as IPython does before it compiles the cell."""
    first = next((at for at, line in enumerate(cell) if line.strip() and not line.lstrip().startswith("#")), 0)
    head, *body = cell[first:]
    above = [""] * first
    if head.lstrip().startswith("%%"):
        name, _, arguments = head.strip()[2:].partition(" ")
        if name in WRAPPING_MAGICS:
            return above + as_python([""] + body)
        return above + ["get_ipython().run_cell_magic(%r, %r, %r)" % (name, arguments, "\n".join(body) + "\n")]

    indent = head[: len(head) - len(head.lstrip())]
    lines = [line[len(indent) :] if line.startswith(indent) else line for line in cell[first:]]
    if lines[0].startswith(">>> "):
        lines = [re.sub(r"^(>>>|\.\.\.)( |$)", "", line) for line in lines]
    return above + with_line_magics_replaced(lines)


def with_line_magics_replaced(lines: list[str]) -> list[str]:
    result: list[str] = []
    scanner = LineScanner()
    continues_command = False
    for line in lines:
        if continues_command:
            python = ""
        elif scanner.inside_statement():
            python = line
        else:
            python = line_as_python(line)
        continues_command = (continues_command or "get_ipython()" in python) and line.endswith("\\")
        scanner.read(python)
        result.append(python)
    return result


def line_as_python(line: str) -> str:
    if MAGIC_WITHOUT_PERCENT.fullmatch(line) and not is_python(line):
        line = "%" + line
    if HELP_LINE.fullmatch(line):
        return line[: len(line) - len(line.lstrip())] + "pass"
    magic = MAGIC_LINE.fullmatch(line)
    if not magic:
        return line
    start, command = magic["indent"] + (magic["target"] or ""), magic["command"]
    if command.startswith("!"):
        return start + "get_ipython().system(%r)" % command[1:]
    name, _, arguments = command[1:].partition(" ")
    if name == "time":
        return start + (arguments.strip() or "pass")
    return start + "get_ipython().run_line_magic(%r, %r)" % (name, arguments)


def is_python(text: str, mode: str = "exec") -> bool:
    try:
        ast.parse(text, mode=mode)
    except SyntaxError:
        return False
    return True


class LineScanner:
    """Follows strings and brackets from line to line, since a line inside them may begin with % or !."""

    def __init__(self) -> None:
        self.depth, self.quote, self.continued = 0, "", False

    def inside_statement(self) -> bool:
        return self.depth > 0 or self.quote != "" or self.continued

    def read(self, line: str) -> None:
        self.continued = False
        for token in TOKEN.findall(line):
            if token == "\\":
                self.continued = True
            elif self.quote:
                self.quote = "" if token.startswith(self.quote) else self.quote
            elif token == "#":
                break
            elif token[0] in "'\"":
                self.quote = token
            else:
                self.depth += (token in "([{") - (token in ")]}")
        if len(self.quote) == 1 and not self.continued:
            self.quote = ""


def names_bound_by(statement: ast.stmt | BrokenCell) -> set[str]:
    if isinstance(statement, BrokenCell):
        return statement.names
    if isinstance(statement, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
        return {statement.name}
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.alias):
            names.add((node.asname or node.name).split(".")[0])
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
    return names


def names_called_by_definitions(statements: list[ast.stmt | BrokenCell]) -> set[str]:
    definitions = [each for each in statements if isinstance(each, (ast.FunctionDef, ast.ClassDef))]
    calls = [node for each in definitions for node in ast.walk(each) if isinstance(node, ast.Call)]
    return {call.func.id for call in calls if isinstance(call.func, ast.Name)}


def syntax_fault(text: str, filename: str, needed: list[str], strict: bool) -> str | None:
    """Describes the first broken cell that is fatal: any if `strict`, or else the only one to define a needed name."""
    statements = statements_of(text, filename, True)
    broken = [each for each in statements if isinstance(each, BrokenCell)]
    if not broken:
        return None
    missing = set(needed).difference(*(names_bound_by(each) for each in statements if isinstance(each, ast.stmt)))
    fatal = next((cell for cell in broken if strict or cell.names & missing), None)
    if not fatal:
        return None
    place = "line %d of %s" % (fatal.lineno, filename)
    for number, line in enumerate(text.split("\n")[: fatal.lineno], 1):
        opening = CELL_OPENING.match(line)
        if opening and opening[1]:
            place = "line %d of %s" % (fatal.lineno - number, opening[1])
    error = fatal.error
    return "At %s:\n    %s\n%s: %s" % (place, (error.text or "").strip(), type(error).__name__, error.msg)
