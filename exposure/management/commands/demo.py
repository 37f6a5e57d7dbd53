import secrets

from django.conf import settings

from exposure.example_lab import story
from exposure.management.commands import serve
from labsite.data_folder import secret


class Command(serve.Command):
    help = "Serve the example lab, from a database of its own that keeps what you enter."

    def welcome(self) -> None:
        file = settings.DATA_DIR / "password"
        password = secret(file, lambda: f"example-{secrets.token_hex(4)}".encode()).decode()
        story.load_once(password)
        for role, email in story.SIGN_INS.items():
            self.stdout.write(f"{role} {email} {password}")
