from django.db import models
from django.utils import timezone

from exposure.models.projects import Project
from exposure.models.recorded import StaffQuerySet
from exposure.wording import Difference, differences
from labsite.accounts.models import User


class Event(models.Model):
    """Who did what, and when. The database refuses to change or delete one."""

    class Action(models.TextChoices):
        ADDED = "added", "added"
        CHANGED = "changed", "changed"
        REMOVED = "removed", "removed"
        IMPORTED = "imported", "imported"
        UNDID = "undid", "undid"
        SUBMITTED = "submitted", "submitted"
        RECALLED = "recalled", "recalled"
        RETURNED = "returned", "returned"
        REVIEWED = "reviewed", "reviewed"
        SIGNED = "signed", "signed and issued"
        SUPERSEDED = "superseded", "superseded"
        REVISED = "revised", "began"
        WITHDREW = "withdrew", "withdrew"
        HELD_BACK = "held-back", "held back"
        RELEASED = "released", "released"
        ARCHIVED = "archived", "archived"
        RESTORED = "restored", "brought back"
        DOWNLOADED = "downloaded", "downloaded"

    # Whoever did one of these to a project had a hand in what it says.
    AUTHORING = (
        *(Action.ADDED, Action.CHANGED, Action.REMOVED),
        *(Action.IMPORTED, Action.UNDID, Action.SUBMITTED),
    )

    at = models.DateTimeField(default=timezone.now)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")  # or the operator
    project = models.ForeignKey(Project, models.PROTECT, null=True, related_name="events")
    action = models.CharField(max_length=12, choices=Action)
    subject = models.TextField()
    comment = models.TextField(blank=True)
    # Pairs of a label and its text, for what differs. Not an object: PostgreSQL sorts its keys.
    before = models.JSONField(default=list)
    after = models.JSONField(default=list)

    objects = StaffQuerySet["Event"].as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.actor or 'The operator'} {self.get_action_display()} {self.subject}"

    @property
    def differences(self) -> list[Difference]:
        return differences(dict(self.before), dict(self.after))
