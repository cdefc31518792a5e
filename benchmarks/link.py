"""A slow link on this machine: a relay to a local port that delays bytes and limits their rate."""

import contextlib
import queue
import socket
import socketserver
import threading
import time

ROUND_TRIP = 0.08  # seconds
RATE = 4e6 / 8  # bytes a second, each way
PACKET = 1460


class Link(socketserver.ThreadingTCPServer):
    """Listens on a free local port. It is slow only while `slow` is true, so that a page can load first."""

    daemon_threads = True

    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), Relay)
        self.target, self.slow = ("127.0.0.1", port), False
        self.url = f"http://127.0.0.1:{self.server_address[1]}/"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def carry(self, source, sink):
        """Pass on one direction of a connection, each packet when it is due."""
        packets, free = queue.SimpleQueue(), 0
        sender = threading.Thread(target=deliver, args=(packets, sink), daemon=True)
        sender.start()
        with contextlib.suppress(OSError):
            while packet := source.recv(PACKET if self.slow else 1 << 16):
                free = max(free, time.perf_counter()) + self.slow * len(packet) / RATE
                packets.put((free + self.slow * ROUND_TRIP / 2, packet))
        packets.put(None)
        sender.join()


def deliver(packets, sink):
    with contextlib.suppress(OSError):
        for due, packet in iter(packets.get, None):
            time.sleep(max(due - time.perf_counter(), 0))
            sink.sendall(packet)
        sink.shutdown(socket.SHUT_WR)


class Relay(socketserver.BaseRequestHandler):
    def handle(self):
        with socket.create_connection(self.server.target) as far:
            for end in self.request, far:
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            threading.Thread(target=self.server.carry, args=(self.request, far), daemon=True).start()
            self.server.carry(far, self.request)
