"""Gunicorn, run from within a command, so that one command starts everything."""

from django.core.handlers.wsgi import WSGIHandler
from django.db import connections
from gunicorn.app.base import BaseApplication


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, host: str, port: int, workers: int) -> None:
        self.options = {
            "bind": f"{host}:{port}",
            "workers": workers,
            # One request at a time in a process, as WeasyPrint needs. Unlike the plain worker,
            # this one is not held up by a browser's idle connection.
            "worker_class": "gthread",
            "threads": 1,
            "loglevel": "warning",
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIHandler:
        return WSGIHandler()

    def run(self) -> None:
        connections.close_all()  # The workers are forked, and must not share one.
        super().run()
