import uuid

import django.core.validators
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import exposure.models.reports


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Device",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("model", models.CharField(blank=True, max_length=200)),
                ("fcc_id", models.CharField(blank=True, max_length=200, verbose_name="FCC ID")),
                ("ic", models.CharField(blank=True, max_length=200, verbose_name="IC number")),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Mail",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("to", models.EmailField(max_length=254)),
                ("subject", models.TextField()),
                ("body", models.TextField()),
                ("queued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("error", models.TextField(blank=True)),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Throttle",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=100, unique=True)),
                ("attempts", models.PositiveIntegerField(default=0)),
                ("resets_at", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.CreateModel(
            name="Person",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("accounts.user", models.Model),
        ),
        migrations.CreateModel(
            name="Client",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="company")),
                ("address", models.TextField(blank=True, max_length=1000)),
                ("archived", models.BooleanField(default=False)),
            ],
            options={
                "ordering": ["name"],
                "constraints": [
                    models.UniqueConstraint(
                        django.db.models.functions.text.Lower("name"),
                        name="client_name_unique",
                        violation_error_message="There is a client of this name already.",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Confirmation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=100, unique=True)),
                ("fingerprint", models.CharField(max_length=32)),
                ("compared_with", models.CharField(max_length=200, verbose_name="copy compared")),
                (
                    "found_instead",
                    models.TextField(
                        blank=True, max_length=5000, verbose_name="value found instead"
                    ),
                ),
                ("at", models.DateTimeField()),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Contact",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("email", models.EmailField(max_length=254)),
                ("phone", models.CharField(blank=True, max_length=50)),
                (
                    "client",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="contacts",
                        to="exposure.client",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="contacts",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("added", "added"),
                            ("changed", "changed"),
                            ("removed", "removed"),
                            ("imported", "imported"),
                            ("undid", "undid"),
                            ("submitted", "submitted"),
                            ("recalled", "recalled"),
                            ("returned", "returned"),
                            ("reviewed", "reviewed"),
                            ("signed", "signed and issued"),
                            ("superseded", "superseded"),
                            ("revised", "began"),
                            ("withdrew", "withdrew"),
                            ("held-back", "held back"),
                            ("released", "released"),
                            ("archived", "archived"),
                            ("brought-back", "brought back"),
                            ("downloaded", "downloaded"),
                        ],
                        max_length=20,
                    ),
                ),
                ("subject", models.TextField()),
                ("record_type", models.CharField(blank=True, max_length=40)),
                ("record_id", models.BigIntegerField(null=True)),
                ("comment", models.TextField(blank=True)),
                ("before", models.JSONField(default=list)),
                ("after", models.JSONField(default=list)),
                (
                    "actor",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Antenna",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("type", models.CharField(blank=True, max_length=200)),
                ("model", models.CharField(blank=True, max_length=200)),
                ("cable_loss_db", models.FloatField(default=0.0, verbose_name="cable loss (dB)")),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="antennas",
                        to="exposure.device",
                    ),
                ),
                (
                    "import_event",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="antennas",
                        to="exposure.event",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Gain",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("low_mhz", models.FloatField(blank=True, null=True)),
                ("high_mhz", models.FloatField(blank=True, null=True)),
                ("dbi", models.FloatField()),
                (
                    "antenna",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="gains",
                        to="exposure.antenna",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254)),
                ("name", models.CharField(blank=True, max_length=200)),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("engineer", "Engineer"),
                            ("manager", "Manager"),
                            ("contact", "Client contact"),
                        ],
                        max_length=10,
                    ),
                ),
                ("secret_sha256", models.CharField(max_length=64, unique=True)),
                ("expires_at", models.DateTimeField()),
                (
                    "contact",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="invitations",
                        to="exposure.contact",
                    ),
                ),
                (
                    "invited_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Lab",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                ("address", models.TextField(blank=True, max_length=1000)),
                ("accreditation", models.CharField(blank=True, max_length=200)),
                ("logo_png", models.BinaryField(null=True, verbose_name="logo")),
                (
                    "colour",
                    models.CharField(
                        default="#14507a",
                        max_length=7,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A#[0-9a-fA-F]{6}\\Z", "Give a colour such as #14507a."
                            )
                        ],
                    ),
                ),
                (
                    "paper",
                    models.CharField(
                        choices=[("A4", "A4"), ("Letter", "Letter")], default="A4", max_length=6
                    ),
                ),
                (
                    "paragraphs",
                    models.TextField(
                        blank=True, max_length=5000, verbose_name="standard paragraphs"
                    ),
                ),
                (
                    "number_pattern",
                    models.CharField(
                        default="RF-{YYYY}-{NNNN}",
                        max_length=40,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A(?=.*\\{N+\\})([^{}]|\\{(YYYY|YY|MM|N{1,9})\\})+\\Z",
                                "The pattern needs a serial number, such as {NNNN}, and may have {YYYY}, {YY} and {MM}.",
                            )
                        ],
                    ),
                ),
                (
                    "first_serial",
                    models.PositiveIntegerField(default=1, verbose_name="lowest serial number"),
                ),
                ("last_serial", models.PositiveBigIntegerField(default=0)),
                (
                    "signer_must_differ",
                    models.BooleanField(
                        default=True,
                        verbose_name="the signer must not have edited or submitted the report",
                    ),
                ),
                (
                    "review_required",
                    models.BooleanField(
                        default=False, verbose_name="a third person reviews before signing"
                    ),
                ),
                (
                    "two_step_required",
                    models.BooleanField(
                        default=False, verbose_name="staff must use two-step sign-in"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="one_lab")
                ],
            },
        ),
        migrations.CreateModel(
            name="Project",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "number",
                    models.CharField(max_length=80, unique=True, verbose_name="report number"),
                ),
                ("product", models.CharField(max_length=200)),
                (
                    "model_names",
                    models.TextField(blank=True, max_length=5000, verbose_name="models"),
                ),
                ("applicant", models.CharField(blank=True, max_length=200)),
                (
                    "applicant_address",
                    models.TextField(
                        blank=True, max_length=5000, verbose_name="applicant's address"
                    ),
                ),
                ("manufacturer", models.CharField(blank=True, max_length=200)),
                (
                    "manufacturer_address",
                    models.TextField(
                        blank=True, max_length=5000, verbose_name="manufacturer's address"
                    ),
                ),
                ("remarks", models.TextField(blank=True, max_length=5000)),
                (
                    "use",
                    models.CharField(
                        choices=[
                            ("fixed", "Fixed"),
                            ("mobile", "Mobile"),
                            ("worn", "Worn or held"),
                            ("limb", "On a limb"),
                            ("implant", "Implant"),
                        ],
                        default="mobile",
                        max_length=10,
                    ),
                ),
                (
                    "environment",
                    models.CharField(
                        choices=[
                            ("general", "General population"),
                            ("occupational", "Occupational"),
                        ],
                        default="general",
                        max_length=12,
                    ),
                ),
                ("distance_cm", models.FloatField(verbose_name="distance (cm)")),
                (
                    "antenna_spacing_cm",
                    models.FloatField(blank=True, null=True, verbose_name="antenna spacing (cm)"),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("in-review", "In review"),
                            ("issued", "Issued"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                (
                    "revision_reason",
                    models.TextField(
                        blank=True, max_length=2000, verbose_name="reason for this revision"
                    ),
                ),
                (
                    "held_back",
                    models.BooleanField(default=False, verbose_name="held back from the portal"),
                ),
                ("archived", models.BooleanField(default=False)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("search_text", models.TextField(blank=True)),
                (
                    "client",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="projects",
                        to="exposure.client",
                    ),
                ),
                (
                    "engineer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="projects",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "origin",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="exposure.project",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="event",
            name="project",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="events",
                to="exposure.project",
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="origin",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="exposure.project",
                verbose_name="copied from",
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="devices",
                to="exposure.project",
            ),
        ),
        migrations.CreateModel(
            name="ChosenRule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("rule", models.CharField(max_length=40)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="chosen_rules",
                        to="exposure.project",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddField(
            model_name="antenna",
            name="origin",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="exposure.project",
                verbose_name="copied from",
            ),
        ),
        migrations.CreateModel(
            name="Answer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=40)),
                ("fingerprint", models.CharField(max_length=32)),
                ("text", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="answers",
                        to="exposure.project",
                    ),
                ),
            ],
            options={
                "ordering": ["code"],
            },
        ),
        migrations.CreateModel(
            name="Simultaneity",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("exposure.project",),
        ),
        migrations.CreateModel(
            name="WholeProject",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("exposure.project",),
        ),
        migrations.CreateModel(
            name="Radio",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("low_mhz", models.FloatField(blank=True, null=True)),
                ("high_mhz", models.FloatField(blank=True, null=True)),
                ("name", models.CharField(max_length=200)),
                (
                    "combining",
                    models.CharField(
                        choices=[
                            ("highest", "Highest gain (one at a time, or CDD with up to 4)"),
                            ("uncorrelated", "Uncorrelated signals"),
                            ("correlated", "Correlated signals (beamforming)"),
                        ],
                        default="highest",
                        max_length=12,
                        verbose_name="several antennas",
                    ),
                ),
                (
                    "distance_cm",
                    models.FloatField(blank=True, null=True, verbose_name="own distance (cm)"),
                ),
                (
                    "duty_reason",
                    models.TextField(
                        blank=True, max_length=5000, verbose_name="reason for a duty factor"
                    ),
                ),
                ("always_alone", models.BooleanField(default=False)),
                (
                    "antennas",
                    models.ManyToManyField(
                        blank=True, related_name="radios", to="exposure.antenna"
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="radios",
                        to="exposure.device",
                    ),
                ),
                (
                    "import_event",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="radios",
                        to="exposure.event",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="radios",
                        to="exposure.project",
                    ),
                ),
            ],
            options={
                "ordering": ["device_id", "pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("in-review", "In review"),
                            ("returned", "Returned"),
                            ("recalled", "Recalled"),
                            ("issued", "Current"),
                            ("superseded", "Superseded"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="in-review",
                        max_length=10,
                    ),
                ),
                ("product", models.CharField(max_length=200)),
                ("model_names", models.TextField(blank=True)),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("pass", "Pass"),
                            ("needs-evaluation", "Needs evaluation"),
                            ("fail", "Fail"),
                        ],
                        max_length=16,
                    ),
                ),
                ("reason", models.TextField(blank=True)),
                ("dossier_json", models.TextField()),
                ("answers", models.JSONField(default=dict)),
                ("submitted_at", models.DateTimeField()),
                ("reviewed_at", models.DateTimeField(null=True)),
                ("approval_json", models.TextField(blank=True)),
                ("issued_at", models.DateTimeField(null=True)),
                ("pdf", models.BinaryField(null=True)),
                ("pdf_sha256", models.CharField(blank=True, db_index=True, max_length=64)),
                (
                    "verify_code",
                    models.CharField(
                        default=exposure.models.reports.unguessable, max_length=32, unique=True
                    ),
                ),
                (
                    "client",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="exposure.client",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="exposure.project",
                    ),
                ),
                (
                    "reviewed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "signed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "submitted_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="SimultaneousSet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sets",
                        to="exposure.project",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="SetMember",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("group", models.PositiveSmallIntegerField(default=0)),
                (
                    "radio",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="exposure.radio",
                    ),
                ),
                (
                    "set",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="members",
                        to="exposure.simultaneousset",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="TuneUpRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.UUIDField(default=uuid.uuid4)),
                ("position", models.FloatField()),
                ("mode", models.CharField(blank=True, max_length=200)),
                ("channel", models.CharField(blank=True, max_length=200)),
                ("detector", models.CharField(blank=True, max_length=200)),
                ("low_mhz", models.FloatField()),
                ("high_mhz", models.FloatField(null=True)),
                (
                    "basis",
                    models.CharField(
                        choices=[
                            ("conducted", "Conducted"),
                            ("eirp", "EIRP"),
                            ("erp", "ERP"),
                            ("field", "Field"),
                        ],
                        max_length=10,
                    ),
                ),
                ("unit", models.CharField(blank=True, max_length=3)),
                ("power", models.TextField()),
                ("tolerance_db", models.FloatField()),
                ("tolerance_minus_db", models.FloatField(null=True)),
                ("measured", models.TextField(blank=True)),
                ("measured_as_field", models.BooleanField()),
                ("field_distance_m", models.FloatField(null=True)),
                ("duty", models.FloatField()),
                (
                    "import_event",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="rows",
                        to="exposure.event",
                    ),
                ),
                (
                    "radio",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rows",
                        to="exposure.radio",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
            },
        ),
        migrations.CreateModel(
            name="UnfinishedRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.UUIDField()),
                ("position", models.FloatField()),
                ("version", models.CharField(blank=True, max_length=16)),
                ("cells", models.JSONField()),
                (
                    "radio",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="unfinished_rows",
                        to="exposure.radio",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="contact",
            constraint=models.UniqueConstraint(
                fields=("client", "email"),
                name="contact_email_unique",
                violation_error_message="This client has a contact with this address already.",
            ),
        ),
        migrations.AddConstraint(
            model_name="gain",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("high_mhz", None), ("low_mhz", None)),
                    models.Q(
                        ("high_mhz__gte", models.F("low_mhz")),
                        ("high_mhz__isnull", False),
                        ("low_mhz__gt", 0),
                        ("low_mhz__isnull", False),
                    ),
                    _connector="OR",
                ),
                name="gain_band",
            ),
        ),
        migrations.AddIndex(
            model_name="project",
            index=models.Index(fields=["-updated_at"], name="project_recent"),
        ),
        migrations.AddIndex(
            model_name="project",
            index=models.Index(fields=["state", "-updated_at"], name="project_by_state"),
        ),
        migrations.AddIndex(
            model_name="project",
            index=models.Index(
                fields=["engineer", "state", "-updated_at"], name="project_by_engineer"
            ),
        ),
        migrations.AddConstraint(
            model_name="project",
            constraint=models.CheckConstraint(
                condition=models.Q(("distance_cm__gte", 0)), name="project_distance"
            ),
        ),
        migrations.AddConstraint(
            model_name="project",
            constraint=models.CheckConstraint(
                condition=models.Q(("use__in", ["fixed", "mobile", "worn", "limb", "implant"])),
                name="project_use",
            ),
        ),
        migrations.AddConstraint(
            model_name="project",
            constraint=models.CheckConstraint(
                condition=models.Q(("environment__in", ["general", "occupational"])),
                name="project_environment",
            ),
        ),
        migrations.AddConstraint(
            model_name="chosenrule",
            constraint=models.UniqueConstraint(fields=("project", "rule"), name="rule_chosen_once"),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.CheckConstraint(
                condition=models.Q(("cable_loss_db__gte", 0)), name="antenna_loss"
            ),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.UniqueConstraint(
                fields=("device", "name"),
                name="antenna_name_unique",
                violation_error_message="This device has an antenna of this name already.",
            ),
        ),
        migrations.AddConstraint(
            model_name="answer",
            constraint=models.UniqueConstraint(fields=("project", "code"), name="answered_once"),
        ),
        migrations.AddConstraint(
            model_name="radio",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("high_mhz", None), ("low_mhz", None)),
                    models.Q(
                        ("high_mhz__gte", models.F("low_mhz")),
                        ("high_mhz__isnull", False),
                        ("low_mhz__gt", 0),
                        ("low_mhz__isnull", False),
                    ),
                    _connector="OR",
                ),
                name="radio_band",
            ),
        ),
        migrations.AddConstraint(
            model_name="radio",
            constraint=models.CheckConstraint(
                condition=models.Q(("distance_cm__gte", 0)), name="radio_distance"
            ),
        ),
        migrations.AddConstraint(
            model_name="radio",
            constraint=models.UniqueConstraint(
                fields=("project", "name"),
                name="radio_name_unique",
                violation_error_message="This project has a radio of this name already.",
            ),
        ),
        migrations.AddIndex(
            model_name="revision",
            index=models.Index(fields=["status", "-issued_at"], name="revision_by_status"),
        ),
        migrations.AddIndex(
            model_name="revision",
            index=models.Index(fields=["status", "submitted_at"], name="revision_by_submission"),
        ),
        migrations.AddIndex(
            model_name="revision",
            index=models.Index(
                fields=["client", "status", "-issued_at"], name="revision_by_client"
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status__in", ["in-review", "issued"])),
                fields=("project", "status"),
                name="one_in_review_and_one_current",
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(
                condition=models.Q(("issued_at__isnull", False)),
                fields=("project", "number"),
                name="revision_issued_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(
                        ("issued_at", None), ("status__in", ["in-review", "returned", "recalled"])
                    ),
                    models.Q(
                        ("issued_at__isnull", False),
                        ("pdf__isnull", False),
                        ("signed_by__isnull", False),
                        ("status__in", ["issued", "superseded", "withdrawn"]),
                    ),
                    _connector="OR",
                ),
                name="revision_issued_whole",
            ),
        ),
        migrations.AddConstraint(
            model_name="simultaneousset",
            constraint=models.UniqueConstraint(
                fields=("project", "position"), name="set_position_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="setmember",
            constraint=models.UniqueConstraint(fields=("set", "radio"), name="radio_in_set_once"),
        ),
        migrations.AddConstraint(
            model_name="tuneuprow",
            constraint=models.UniqueConstraint(fields=("radio", "key"), name="row_key_unique"),
        ),
        migrations.AddConstraint(
            model_name="tuneuprow",
            constraint=models.CheckConstraint(
                condition=models.Q(("basis__in", ["conducted", "eirp", "erp", "field"])),
                name="row_basis",
            ),
        ),
        migrations.AddConstraint(
            model_name="tuneuprow",
            constraint=models.CheckConstraint(
                condition=models.Q(("duty__gt", 0), ("duty__lte", 1)), name="row_duty"
            ),
        ),
        migrations.AddConstraint(
            model_name="tuneuprow",
            constraint=models.CheckConstraint(
                condition=models.Q(("power", ""), _negated=True), name="row_power"
            ),
        ),
        migrations.AddConstraint(
            model_name="tuneuprow",
            constraint=models.CheckConstraint(
                condition=models.Q(("high_mhz__gte", models.F("low_mhz")), ("low_mhz__gt", 0)),
                name="row_frequency",
            ),
        ),
        migrations.AddConstraint(
            model_name="tuneuprow",
            constraint=models.CheckConstraint(
                condition=models.Q(("tolerance_db__gte", 0), ("tolerance_minus_db__gte", 0)),
                name="row_tolerance",
            ),
        ),
        migrations.AddConstraint(
            model_name="unfinishedrow",
            constraint=models.UniqueConstraint(fields=("radio", "key"), name="unfinished_once"),
        ),
    ]
