"""Stands for a forked process: lends it these streams, passes on signals and ends as it does.

Arguments: the server's socket, then Python's own.
"""

import marshal
import os
import signal
import socket
import sys

if __name__ == "__main__":
    address, *arguments = sys.argv[1:]
    server = socket.socket(socket.AF_UNIX)
    server.connect(address)
    socket.send_fds(server, [b"\0"], [0, 1, 2])
    server.sendall(marshal.dumps((arguments, dict(os.environ), os.getcwd())))  # noqa: PTH109
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda number, frame: server.send(bytes([number])))
    status = int(server.recv(16))
    # A shell reports the end by a signal in the same way.
    sys.exit(status if status >= 0 else 128 - status)
