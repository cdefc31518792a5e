"""Work out arithmetic as people write it, such as "24 + 4π" or "3 1/8".

The text is respelt as Python and parsed. Only the numbers, signs and names listed here are then evaluated.
"""

import ast
import math
import operator
import re
import unicodedata
import warnings
from collections.abc import Callable

from . import ParseError

_COUNTING = "zero one two three four five six seven eight nine ten eleven twelve"
_NAMES: dict[str, float] = {"pi": math.pi, "e": math.e, "inf": math.inf, "infinity": math.inf} | {
    word: float(number) for number, word in enumerate(_COUNTING.split())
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
_SIGNS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,  # overflows at once, where ** on whole numbers could run for hours
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_RESPELLINGS = [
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
    (r"(?<![\d.])0+(?=\d)", ""),
]


def plain(text: str) -> str:
    """Spell out powers, fractions, dashes and subscripts in ordinary characters."""
    text = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", text.replace("²", "^2").replace("³", "^3"))
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("$", "")
    return re.sub(r"[−–]", "-", text).strip()


def evaluate(text: str) -> float:
    """Give the value of an expression."""
    source = text.lower()
    for pattern, replacement in _RESPELLINGS:
        source = re.sub(pattern, replacement, source)
    try:
        with warnings.catch_warnings(action="ignore"):
            return _value(ast.parse(source.strip(), mode="eval").body)
    except (SyntaxError, ValueError, ArithmeticError, RecursionError, MemoryError):
        raise ParseError from None


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.Name(name) if name in _NAMES:
            return _NAMES[name]
        case ast.UnaryOp(sign, inner) if type(sign) in _SIGNS:
            return _SIGNS[type(sign)](_value(inner))
        case ast.BinOp(left, sign, right) if type(sign) in _SIGNS:
            return _SIGNS[type(sign)](_value(left), _value(right))
        case ast.Call(ast.Name(name), [inner], []) if name in _FUNCTIONS:
            return float(_FUNCTIONS[name](_value(inner)))
    raise ParseError
