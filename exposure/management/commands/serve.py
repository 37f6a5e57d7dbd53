import os
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandParser, call_command

from exposure import people
from labsite.server import Server


class Command(BaseCommand):
    help = "Bring the database up to date, and serve the lab."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--workers", type=int, default=3)

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        if not os.environ.get("FARFIELD_URL"):
            settings.SITE_URL = f"http://127.0.0.1:{port}"
        call_command("migrate", verbosity=0, interactive=False)
        self.stdout.write(f"Farfield is at {settings.SITE_URL}")
        self.welcome()
        self.stdout.flush()
        Server(host, port, workers).run()

    def welcome(self) -> None:
        if link := people.invite_first_manager():
            self.stdout.write(f"The lab is empty. Become its first manager at {link}")
