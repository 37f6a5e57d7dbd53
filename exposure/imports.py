"""Storing a table that the engineer has accepted, and taking it out again."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.db.models import QuerySet
from django.template.defaultfilters import pluralize

from exposure.editing import check_room, editing
from exposure.engine import declaration
from exposure.models import Antenna, Device, Event, Project, Radio, TuneUpRow, WholeProject
from exposure.projects import append_rows, free_name, store_antenna
from exposure.refusals import RefusedError
from labsite.accounts.models import User


@dataclass(frozen=True)
class NewRadio:
    device: Device
    name: str
    band_mhz: tuple[float, float] | None
    antenna: Antenna | declaration.Antenna | None  # one of the device's, or one to add to it


@dataclass(frozen=True)
class Placement:
    radio: Radio | NewRadio
    rows: Sequence[declaration.Row]


@transaction.atomic
def accept(
    user: User, project: WholeProject, version: str, placements: Sequence[Placement]
) -> None:
    count = sum(len(placement.rows) for placement in placements)
    rows: list[TuneUpRow] = []
    with editing(user, project, version) as edit:
        edit.action, edit.subject = Event.Action.IMPORTED, f"{count} tune-up row{pluralize(count)}"
        check_room(
            project, radios=sum(isinstance(p.radio, NewRadio) for p in placements), rows=count
        )
        old_radios = list(project.radios.values_list("pk", flat=True))
        old_antennas = list(_antennas(project).values_list("pk", flat=True))
        for placement in placements:
            radio = placement.radio
            rows += append_rows(radio if isinstance(radio, Radio) else _add(radio), placement.rows)
    TuneUpRow.objects.filter(pk__in=[row.pk for row in rows]).update(import_event=edit.event)
    project.radios.exclude(pk__in=old_radios).update(import_event=edit.event)
    _antennas(project).exclude(pk__in=old_antennas).update(import_event=edit.event)


def undoable(project: Project) -> Event | None:
    """The last import, until the project is submitted or the import's rows are gone."""
    actions = Event.Action.IMPORTED, Event.Action.SUBMITTED
    last = project.events.filter(action__in=actions).defer("before", "after").first()
    return last if last and project.is_editable and last.rows.exists() else None


def undo(user: User, project: WholeProject, version: str, imported: Event) -> None:
    """Radios and antennas that it added stay only if they have come to serve something else."""
    with editing(user, project, version) as edit:
        if imported != undoable(edit.record):
            raise RefusedError("This import can no longer be undone.")
        edit.action, edit.subject = Event.Action.UNDID, f"the import of {imported.subject}"
        imported.rows.all().delete()
        imported.radios.filter(rows=None).delete()
        imported.antennas.filter(radios=None).delete()


def _antennas(project: Project) -> QuerySet[Antenna]:
    return Antenna.objects.filter(device__project=project)


def _add(new: NewRadio) -> Radio:
    project = new.device.project
    name = free_name(new.name, project.radios.values_list("name", flat=True))
    radio = Radio(project=project, device=new.device, name=name)
    radio.band_mhz = new.band_mhz
    radio.save()
    if isinstance(new.antenna, declaration.Antenna):
        radio.antennas.add(store_antenna(Antenna(device=new.device), new.antenna))
    elif new.antenna:
        radio.antennas.add(new.antenna)
    return radio
