from typing import ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone


class Role(models.TextChoices):
    ENGINEER = "engineer"
    MANAGER = "manager"
    CONTACT = "contact", "Client contact"


class User(AbstractBaseUser):
    """Never deleted, so that the name stays in the history."""

    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200)
    title = models.CharField("job title", max_length=200, blank=True)
    role = models.CharField(max_length=10, choices=Role)
    is_active = models.BooleanField("can sign in", default=True)
    signature_png = models.BinaryField("signature image", null=True)

    objects: ClassVar[BaseUserManager[Self]] = BaseUserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    class Meta:
        ordering = ["name", "pk"]
        constraints = [
            models.CheckConstraint(name="user_role", condition=models.Q(role__in=Role.values)),
            models.CheckConstraint(
                name="user_email_lower", condition=models.Q(email=Lower("email"))
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def is_manager(self) -> bool:
        return self.is_active and self.role == Role.MANAGER

    @property
    def is_staff(self) -> bool:
        return self.is_active and self.role in (Role.ENGINEER, Role.MANAGER)


class Token(models.Model):
    """Lets a program into the API with its owner's rights. Deleted when it is revoked."""

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=100)
    # The secret is 256 random bits, so a slow hash would add nothing.
    secret_sha256 = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    last_used_on = models.DateField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["user", "name"], name="token_name_unique")]

    def __str__(self) -> str:
        return self.name
