from django.apps import AppConfig
from django.db.models.signals import post_migrate

from exposure import protection


class ExposureConfig(AppConfig):
    name = "exposure"

    def ready(self) -> None:
        post_migrate.connect(protection.install, sender=self)
