"""Evaluate arithmetic as people write it, such as "24 + 4π" or "3 1/8".

Regular expressions rewrite the text as a Python expression, which `ast` parses. The tree is then walked, and
only the constants, operators and functions listed here are allowed.
"""

import ast
import math
import operator
import re
import warnings
from collections.abc import Callable

from . import ParseError

_NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve"
_CONSTANTS: dict[str, float] = {"pi": math.pi, "e": math.e, "inf": math.inf, "infinity": math.inf} | {
    word: float(number) for number, word in enumerate(_NUMBER_WORDS.split())
}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log": math.log,
    "ceil": math.ceil,
    "floor": math.floor,
    "abs": abs,
}
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,  # overflows at once, where ** on whole numbers could run for hours
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
# Patterns and their replacements, applied in this order.
_REWRITES = [
    (r"\b(?:np|numpy|math)\.", ""),
    (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\\sqrt\{([^{}]*)\}", r"sqrt(\1)"),
    (r"\\?(?:π|pi)", " pi "),
    (r"∞|\\infty", "inf"),
    (r"[×·⋅]|\\cdot", "*"),
    (r"[÷⁄]", "/"),
    (r"\^", "**"),
    (r"%", "/100"),
    (rf"(?:√|sqrt)\s*({_DECIMAL}|pi)", r"sqrt(\1)"),
    (r"√", "sqrt"),
    (r"(?<![\d./])(\d+)\s+(\d+)/(\d+)", r"(\1+\2/\3)"),  # a mixed number
    (r"([\d)]|pi)\s*(?=\(|pi\b|sqrt)", r"\1*"),  # a product without its sign
    (r"(?<![\d.])0+(?=\d)", ""),  # leading zeros, which Python refuses
]


def evaluate_expression(text: str) -> float:
    """Return the value of an expression, or raise `ParseError`."""
    source = text.lower()
    for pattern, replacement in _REWRITES:
        source = re.sub(pattern, replacement, source)
    try:
        with warnings.catch_warnings(action="ignore"):
            return _evaluate_node(ast.parse(source.strip(), mode="eval").body)
    except (SyntaxError, ValueError, ArithmeticError, RecursionError, MemoryError):
        raise ParseError from None


def _evaluate_node(node: ast.expr) -> float:
    match node:
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.Name(name) if name in _CONSTANTS:
            return _CONSTANTS[name]
        case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_evaluate_node(operand))
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_evaluate_node(left), _evaluate_node(right))
        case ast.Call(ast.Name(name), [argument], []) if name in _FUNCTIONS:
            return float(_FUNCTIONS[name](_evaluate_node(argument)))
    raise ParseError
