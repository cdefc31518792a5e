"""Parse the answers that learners type, in the many ways that people write them. No text is run as code."""

import re
import unicodedata


class ParseError(Exception):
    """The answer is not in a form that can be graded. A message replaces the exercise's `format_hint`."""


def normalise(text: str) -> str:
    """Replace Unicode powers, fractions, dashes and subscripts by ASCII, and drop LaTeX's dollar signs."""
    text = text.replace("²", "^2").replace("³", "^3")
    text = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", text)  # or 3⅛ would become 31/8
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("$", "")
    return re.sub(r"[−–]", "-", text).strip()
