"""Gunicorn, run from within a command, so that one command starts everything.

Each worker is a process that serves one request at a time, as WeasyPrint needs. It takes a
connection only when it is free, so no request waits behind a long report while another worker is
idle. Gunicorn's threaded worker would accept connections while it is busy, and keep them.
"""

import gc
import select
import signal
import socket
from collections.abc import Callable
from importlib import import_module
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.db import connections
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from gunicorn.workers.sync import SyncWorker

REQUEST_TIMEOUT_S = 600  # many times what a report at the row limit takes
STOP_TIMEOUT_S = 60
STALLED_CLIENT_S = 60
FIRST_BYTE_S = 0.25
# Well under Chromium's 45 s to its first keep-alive probe, which wedges a connection that is held.
KERNEL_HOLDS_IDLE_S = 15
STOP_SIGNALS = {signal.SIGQUIT, signal.SIGTERM}


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    listener = socket.create_server((host, port), family=family, backlog=socket.SOMAXCONN)
    # Browsers connect ahead of need. Linux can keep such a connection until a request comes on it.
    if hasattr(socket, "TCP_DEFER_ACCEPT"):
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, KERNEL_HOLDS_IDLE_S)
    return listener


class Worker(SyncWorker):  # type: ignore[misc]
    def init_signals(self) -> None:
        super().init_signals()
        # Ctrl-C reaches the master too, and a worker that is told twice dies while it exits.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        # The master passes Ctrl-C on as this. A request that is running still gets its answer.
        signal.signal(signal.SIGQUIT, self.handle_exit)

    def handle(self, listener: Any, client: socket.socket, address: Any) -> None:
        # An idle connection that gets this far is closed, and the browser makes another.
        if not select.select([client], [], [], FIRST_BYTE_S)[0]:
            client.close()
            return
        client.settimeout(STALLED_CLIENT_S)
        super().handle(listener, client, address)

    def wait(self, timeout: float) -> Any:
        """Wake often enough to notice that the master was killed, and free the port."""
        return super().wait(min(timeout, 1))


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, listener: socket.socket, workers: int, ready: Callable[[], None]) -> None:
        self.options = {
            "bind": f"fd://{listener.detach()}",
            "workers": workers,
            "worker_class": Worker,
            "preload_app": True,
            "timeout": REQUEST_TIMEOUT_S,
            "graceful_timeout": STOP_TIMEOUT_S,
            "secure_scheme_headers": {},  # Whether a proxy is believed is for the settings to say.
            "control_socket_disable": True,
            "loglevel": "warning",
            "on_starting": _log_with_django,
            "post_fork": _heed_an_early_stop,
            "when_ready": lambda arbiter: ready(),
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIHandler:
        """Once, before the workers are forked, so that they share it and answer at once."""
        import_module(settings.ROOT_URLCONF)
        application = WSGIHandler()
        connections.close_all()
        gc.freeze()  # What is loaded by now stays, so no request should pause to search it.
        return application


def _heed_an_early_stop(arbiter: Arbiter, worker: Worker) -> None:
    """A new worker has the master's handlers, which put a signal in a queue that it never reads."""
    for number in STOP_SIGNALS:
        signal.signal(number, worker.handle_exit)
    if STOP_SIGNALS.intersection(arbiter.wait_for_signals(timeout=0)):
        worker.alive = False


def _log_with_django(arbiter: Arbiter) -> None:
    arbiter.log.error_log.handlers.clear()
    arbiter.log.error_log.propagate = True
