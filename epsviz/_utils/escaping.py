"""Keep a user's text as text in a notebook."""

import html


def as_html(text: str) -> str:
    """Escape markup, and keep Jupyter from setting $…$ as a formula.

    It looks for formulas in the source, where an entity hides the sign, and again on the page, where
    it does not look across the border of an element.
    """
    return html.escape(text).replace("$", "<span>&#36;</span>").replace("\\", "<span>&#92;</span>")
