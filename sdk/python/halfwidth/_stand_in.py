"""Hands this process's pipes to a copy of a Python session, which is the real worker, and ends as that does.

The tool carries a copy of this file and runs it as a script. It imports little, so that it starts at once.
"""

import os
import socket

FORK_VARIABLE = "HALFWIDTH_FORK"

if __name__ == "__main__":
    with socket.socket(socket.AF_UNIX) as session:
        session.connect(os.environ[FORK_VARIABLE])
        socket.send_fds(session, [b"+"], [0, 1, 2])
        os._exit(int(session.recv(16) or 1))
