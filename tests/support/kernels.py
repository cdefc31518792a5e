"""Run code in a real Jupyter kernel, with no browser."""

import contextlib

from jupyter_client.manager import start_new_kernel

TIMEOUT = 120  # seconds: ample on a busy machine


@contextlib.contextmanager
def kernel():
    manager, client = start_new_kernel(startup_timeout=TIMEOUT)
    try:
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def run(client, code, interactive=True):
    """Run a cell, and return all that it has written to stdout and stderr."""
    texts = []
    reply = client.execute_interactive(
        code,
        allow_stdin=interactive,
        timeout=TIMEOUT,
        output_hook=lambda message: texts.append(message["content"].get("text", "")),
    )
    assert reply["content"]["status"] == "ok", reply["content"]
    return "".join(texts)
