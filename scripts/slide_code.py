"""Which code is worth a class's attention: models and methods are, imports and plotting are not."""

import ast
import re

_PLOTTING = re.compile(r"\bplots\.|\bplt\.|\bax\b")
_CVXPY = re.compile(r"\bcp\.")


def is_worth_showing(source: str, has_picture: bool) -> bool:
    statements = [node for node in ast.parse(source).body if not isinstance(node, ast.Import | ast.ImportFrom)]
    if not has_picture:
        return any(_teaches(node) or not _plots(node) for node in statements)
    if any(map(_plots, statements)):
        return any(map(_teaches, statements))
    return not all(isinstance(node, ast.Expr | ast.Assert) for node in statements)  # a bare show(plan) says nothing


def _plots(statement: ast.stmt) -> bool:
    return bool(_PLOTTING.search(ast.unparse(statement)))


def _teaches(statement: ast.stmt) -> bool:
    """It uses CVXPY, lists constraints, or defines a function that does more than draw."""
    if isinstance(statement, ast.Assert):
        return False
    lists = (node for node in ast.walk(statement) if isinstance(node, ast.List))
    return (
        bool(_CVXPY.search(ast.unparse(statement)))
        or any(isinstance(element, ast.Compare) for node in lists for element in node.elts)
        or (isinstance(statement, ast.FunctionDef) and not _plots(statement))
    )
