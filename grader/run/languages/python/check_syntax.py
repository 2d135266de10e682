"""Reports a syntax error as the interpreter would, and runs none of the student's code.

Its argument is a JSON list of the arguments of `check`.
"""
import json, sys


def check(scripts: list, notebooks: list, needed: list, strict: bool) -> None:
    """Exits with the first error. flowjudge_cells.syntax_fault says what `needed` and `strict` mean."""
    for path in scripts:
        try:
            compile(open(path, "rb").read(), path, "exec")
        except (SyntaxError, ValueError) as error:
            import traceback

            sys.exit("".join(traceback.format_exception_only(type(error), error)))
    if notebooks:
        sys.path.insert(0, "flowjudge-start-up")
        # Importing them here leaves them compiled, which saves time in every test.
        import flowjudge_cells, flowjudge_statements

        for path in notebooks:
            fault = flowjudge_cells.syntax_fault(flowjudge_statements.read(path), path, needed, strict)
            if fault:
                sys.exit(fault)


check(*json.loads(sys.argv[1]))
