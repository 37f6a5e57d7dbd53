from datetime import timedelta

from django.db import models, transaction
from django.utils import timezone


class Throttle(models.Model):
    """Attempts at something, counted in the database so that a limit holds across processes."""

    key = models.CharField(max_length=100, unique=True)
    attempts = models.PositiveIntegerField(default=0)
    resets_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key

    @classmethod
    def allows(cls, key: str, *, most: int, per: timedelta) -> bool:
        """Count an attempt, and say whether it is within the limit."""
        now = timezone.now()
        cls.objects.filter(resets_at__lte=now).delete()
        with transaction.atomic():
            first = Throttle(key=key, resets_at=now + per)
            # Updating locks a row that exists, so that nobody can forget it before it is counted.
            Throttle.objects.bulk_create(
                [first], update_conflicts=True, unique_fields=["key"], update_fields=["key"]
            )
            within = cls.objects.filter(key=key, attempts__lt=most)
            return bool(within.update(attempts=models.F("attempts") + 1))

    @classmethod
    def is_spent(cls, key: str, *, most: int) -> bool:
        """Whether the limit is reached, without counting an attempt."""
        spent = cls.objects.filter(key=key, attempts__gte=most, resets_at__gt=timezone.now())
        return spent.exists()

    @classmethod
    def forget(cls, key: str) -> None:
        cls.objects.filter(key=key).delete()
