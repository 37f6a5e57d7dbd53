from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from exposure.models.clients import Contact
from exposure.models.recorded import Recorded, StaffQuerySet
from labsite.accounts.models import Role, User


class Person(User, Recorded):
    """A user, as a record that is edited and logged."""

    recorded_fields = ("email", "name", "title", "role", "is_active", "signature_png")

    class Meta:
        proxy = True

    def get_absolute_url(self) -> str:
        return reverse("people")

    @property
    def subject(self) -> str:
        return f"the account of {self.name}"


class InvitationQuerySet(StaffQuerySet["Invitation"]):
    def open(self) -> Self:
        """An invitation ends with its time, and with the rights of the manager who gave it."""
        by_a_manager = models.Q(invited_by__is_active=True, invited_by__role=Role.MANAGER)
        return self.filter(by_a_manager | models.Q(invited_by=None), expires_at__gt=timezone.now())


class Invitation(Recorded):
    """Deleted when it is used or revoked. One with no address is for a new lab's first manager."""

    email = models.EmailField(blank=True)
    name = models.CharField(max_length=200, blank=True)
    role = models.CharField(max_length=10, choices=Role)
    contact = models.ForeignKey(Contact, models.CASCADE, null=True, related_name="invitations")
    invited_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    secret_sha256 = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    objects = InvitationQuerySet.as_manager()
    recorded_fields = ("email", "name", "role", "contact")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"for {self.email or 'the first manager'}"
