"""Keep a user's text as text in a notebook."""

import html


def as_html(text: str) -> str:
    """Escape HTML markup, and keep Jupyter from typesetting $…$ as a formula.

    Jupyter looks for formulas twice. In the source, an HTML entity hides the dollar sign. On the rendered
    page, a span does, since MathJax does not match delimiters across elements.
    """
    return html.escape(text).replace("$", "<span>&#36;</span>").replace("\\", "<span>&#92;</span>")
