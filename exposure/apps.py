from django.apps import AppConfig
from django.core.checks import register
from django.db.models.signals import post_migrate

from exposure import checks, protection


class ExposureConfig(AppConfig):
    name = "exposure"

    def ready(self) -> None:
        post_migrate.connect(protection.install, sender=self)
        register(checks.libraries)
        register(checks.fonts)
        register(checks.seal)
