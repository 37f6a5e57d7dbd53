from datetime import timedelta
from typing import Self

from django.db import models
from django.utils import timezone

from exposure.models.recorded import StaffQuerySet

# By then the process that was to send it has died.
GIVEN_UP_AFTER = timedelta(minutes=5)


class MailQuerySet(StaffQuerySet["Mail"]):
    def failed(self) -> Self:
        overdue = models.Q(queued_at__lt=timezone.now() - GIVEN_UP_AFTER)
        return self.filter(overdue | ~models.Q(error=""))


class Mail(models.Model):
    """A message that is not sent yet. It may hold a secret link, so it is deleted once sent."""

    to = models.EmailField()
    subject = models.TextField()
    body = models.TextField()
    queued_at = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)

    objects = MailQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.subject}, to {self.to}"
