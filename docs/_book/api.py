"""Make the API page show signatures as the source has them, and leave one-line docstrings whole."""

import ast
import inspect
import textwrap

COLON_PLACEHOLDER = "\N{FULLWIDTH COLON}"


def signature_from_source(app, what, name, thing, options, signature, return_annotation):
    """Return a function's parameters and result as written. Sphinx would spell out each type alias."""
    function = thing.__init__ if what == "class" else thing
    try:
        definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    except (OSError, TypeError):  # a generated method has no source
        return None
    if not (signature and isinstance(definition, ast.FunctionDef)):
        return None
    arguments = definition.args
    arguments.args = [argument for argument in arguments.args if argument.arg not in ("self", "cls")]
    result = None if what == "class" else ast.unparse(definition.returns).removeprefix("ui.")
    return f"({ast.unparse(arguments)})", result


def skip_tuple_field(app, what, name, thing, skip, options):
    """Leave out the fields of a named tuple, which its class describes. Otherwise let Sphinx decide."""
    return True if str(thing.__doc__).startswith("Alias for field") else None


def protect_colons(app, what, name, thing, options, lines):
    """Keep napoleon from reading the words before a colon, in an attribute's docstring, as its type."""
    if what in ("attribute", "data", "property") and lines:
        lines[0] = lines[0].replace(":", COLON_PLACEHOLDER)


def restore_colons(app, what, name, thing, options, lines):
    """Undo `protect_colons`, once napoleon has run."""
    lines[:] = [line.replace(COLON_PLACEHOLDER, ":") for line in lines]
