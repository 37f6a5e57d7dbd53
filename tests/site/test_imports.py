import pytest
from django.urls import reverse

from exposure import imports
from exposure.models import TuneUpRow
from exposure.refusals import RefusedError
from tests.lab import signed_in, whole
from tests.site.forms import text_of, values_of

TABLE = "Mode\tMHz\tTune-up (dBm)\nLoRa\t903\t20±1\nZigbee\t2405\t8±1"


@pytest.fixture
def project(cast):
    return cast.draft()


def preview(cast, project, text=TABLE):
    return signed_in(cast.engineer).post(reverse("read_table", args=[project.pk]), {"text": text})


def accept(cast, project, shown, **changes):
    url = reverse("preview_import", args=[project.pk])
    return signed_in(cast.engineer).post(url, values_of(shown) | {"accept": 1} | changes)


def field(shown, index, name):
    return shown.context["preview"].radios[index].add_prefix(name)


def test_rows_go_to_a_new_radio_with_the_antenna_that_covers_them_or_are_left_out(cast, project):
    shown = preview(cast, project)

    accept(cast, project, shown, **{field(shown, 1, "into"): "leave-out"})

    *_, added = radios = whole(project).declaration.radios
    assert (len(radios), added.antennas, added.rows[0].mhz) == (3, ("Shared",), 903)
    assert str(project.events.first()) == "Example Engineer imported 1 tune-up row"


def test_a_tables_gain_does_not_give_way_to_a_lower_one_unseen(cast, project):
    shown = preview(cast, project, "Mode\tMHz\tTune-up (dBm)\tGain (dBi)\n802.11b\t2437\t30\t12")
    into = {field(shown, 0, "into"): project.radios.get(name="Wi-Fi").pk}

    asked = accept(cast, project, shown, **into)
    assert "1.66 dBi, although the table gives 12 dBi" in text_of(asked)
    assert TuneUpRow.objects.count() == 2

    accept(cast, project, asked, **{field(asked, 0, "lower_gain"): "on"})
    assert TuneUpRow.objects.count() == 3


def test_accepting_twice_imports_once(cast, project):
    shown = preview(cast, project)

    accept(cast, project, shown)
    again = accept(cast, project, shown)

    assert "Nothing was saved" in text_of(again)
    assert TuneUpRow.objects.count() == 4


def test_rows_that_an_answer_changed_are_shown_before_they_are_accepted(cast, project):
    shown = preview(cast, project, TABLE.replace("8±1", "TBD"))
    [problem] = shown.context["preview"].reading.problems

    again = accept(cast, project, shown, **{f"answer-{problem.key}": "9"})
    assert TuneUpRow.objects.count() == 2

    accept(cast, project, again)
    assert whole(project).declaration.radios[-1].rows[0].power == 9


def test_a_wrong_band_is_told_at_its_field_and_nothing_is_stored(cast, project):
    shown = preview(cast, project)

    again = accept(cast, project, shown, **{field(shown, 0, "band"): "928-902"})

    assert list(again.context["preview"].radios[0].errors) == ["band"]
    assert TuneUpRow.objects.count() == 2


def test_only_the_last_import_is_undone_and_the_rows_of_others_stay(cast, project):
    accept(cast, project, preview(cast, project))
    first = imports.undoable(project)
    accept(cast, project, preview(cast, project, "Mode\tMHz\tTune-up (dBm)\nLoRa\t927\t19±1"))
    with pytest.raises(RefusedError, match="no longer"):
        imports.undo(cast.engineer, whole(project), whole(project).version, first)

    imports.undo(cast.engineer, whole(project), whole(project).version, imports.undoable(project))

    assert [len(radio.rows) for radio in whole(project).declaration.radios] == [1, 1, 1, 1]
