"""Makes a function of this session available to the tool's workers."""

from __future__ import annotations

import contextlib
import gc
import importlib
import os
import pickle
import select
import signal
import socket
import sys
import warnings
from collections.abc import Iterator

from ._errors import RequestError
from ._stand_in import FORK_VARIABLE
from ._worker import PICKLE_VARIABLE, Function, Objects, serve

_POLL_SECONDS = 0.02


@contextlib.contextmanager
def hosted(function: Function | None, objects: Objects, folder: str) -> Iterator[dict[str, str]]:
    """Gives the environment variable that leads a worker to the function, if the model is one."""
    if function is None:
        yield {}
        return
    # macOS has fork, but its own libraries do not survive one.
    if sys.platform != "linux":
        yield {PICKLE_VARIABLE: _pickle(function, objects, os.path.join(folder, "function"))}
        return
    address = os.path.join(folder, "forks")
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(address)
        listener.listen(socket.SOMAXCONN)
        session, copy = os.getpid(), _fork()
        if copy == 0:
            try:
                _ForkServer(listener, function, objects, folder).serve_while_alive(session)
            finally:
                os._exit(0)
    try:
        yield {FORK_VARIABLE: address}
    finally:
        # A caller that brings no pipes tells the copy to end.
        with contextlib.suppress(OSError), socket.socket(socket.AF_UNIX) as farewell:
            farewell.connect(address)
        with contextlib.suppress(ChildProcessError):
            os.waitpid(copy, 0)


def _pickle(function: Function, objects: Objects, path: str) -> str:
    try:
        dumps = importlib.import_module("cloudpickle").dumps
    except ImportError:
        dumps = pickle.dumps
    try:
        if dumps is pickle.dumps and getattr(function, "__module__", None) == "__main__":
            raise pickle.PicklingError("it is not in a module that can be imported")
        saved = pickle.dumps(sys.path) + dumps(function) + dumps(objects)
    except Exception as error:
        advice = "Install cloudpickle." if dumps is pickle.dumps else "Make that object inside the function."
        raise RequestError(f"The function cannot be sent to a worker: {error}. {advice}") from error
    with open(path, "wb") as file:
        file.write(saved)
    return path


def _fork() -> int:
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    with warnings.catch_warnings():
        # Python warns of every fork in a notebook, whose own threads the copy never calls on.
        warnings.simplefilter("ignore", DeprecationWarning)
        return os.fork()


class _ForkServer:
    """A copy of the session, which stays as it was and is copied again for each worker."""

    def __init__(self, listener: socket.socket, function: Function, objects: Objects, folder: str) -> None:
        self._listener = listener
        self._model = function, objects
        self._folder = folder
        # Each worker's process, by its connection to the process that the tool started in its place.
        self._workers: dict[socket.socket, int] = {}

    def serve_while_alive(self, session: int) -> None:
        os.setsid()
        signal.set_wakeup_fd(-1)
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGCHLD):
            signal.signal(number, signal.SIG_DFL)
        # Otherwise a worker's collector would write to, and so copy, all the session's memory.
        gc.freeze()
        try:
            while os.getppid() == session and self._attend():
                pass
        finally:
            for connection in list(self._workers):
                self._end(connection)

    def _attend(self) -> bool:
        watched = select.poll()
        for connection in [self._listener, *self._workers]:
            watched.register(connection, select.POLLIN)
        ready = {number for number, _ in watched.poll(1000 * _POLL_SECONDS)}
        for connection, worker in list(self._workers.items()):
            if connection.fileno() in ready or os.waitid(os.P_PID, worker, os.WEXITED | os.WNOHANG | os.WNOWAIT):
                self._end(connection)
        return self._listener.fileno() not in ready or self._start_worker()

    def _start_worker(self) -> bool:
        connection, _ = self._listener.accept()
        pipes = socket.recv_fds(connection, 1, 3)[1]
        if not pipes:
            connection.close()
            return False
        worker = _fork()
        if worker == 0:
            self._work(pipes, [connection, self._listener, *self._workers])
        os.setpgid(worker, worker)
        self._workers[connection] = worker
        for pipe in pipes:
            os.close(pipe)
        return True

    def _work(self, pipes: list[int], sockets: list[socket.socket]) -> None:
        try:
            for connection in sockets:
                connection.close()
            for number, pipe in enumerate(pipes):
                os.dup2(pipe, number)
                os.close(pipe)
            serve(lambda: self._model, self._folder)
        finally:
            os._exit(0)

    def _end(self, connection: socket.socket) -> None:
        """Ends a worker and whatever it has started, and passes on its exit code as a shell would give it."""
        worker = self._workers.pop(connection)
        os.killpg(worker, signal.SIGKILL)
        code = os.waitstatus_to_exitcode(os.waitpid(worker, 0)[1])
        with connection, contextlib.suppress(OSError):
            connection.send(str(code if code >= 0 else 128 - code).encode(), socket.MSG_NOSIGNAL)
