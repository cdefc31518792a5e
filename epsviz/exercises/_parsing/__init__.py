"""Read what a learner has typed. No text is ever run."""


class ParseError(Exception):
    """The answer is not in a form that can be judged. The message says which form would do."""
