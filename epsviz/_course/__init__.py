"""A learner's folder of lessons, and the extension of the Jupyter server."""
