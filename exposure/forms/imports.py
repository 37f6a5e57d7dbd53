"""The import of a table: where it comes from, and where its rows are to go."""

from collections.abc import Iterator
from typing import Any

from django import forms
from pydantic import ValidationError

from exposure import tables
from exposure.engine import declaration
from exposure.engine.figures import declared
from exposure.engine.files import faults_of
from exposure.engine.gain import net_gain
from exposure.forms.base import PlainForm, TextLines, field_row
from exposure.forms.fields import band_field, gain_field
from exposure.imports import NewRadio, Placement
from exposure.models import Antenna, Device, Radio
from exposure.models.recorded import digest

NEW, LEAVE_OUT = "new", "leave-out"


class SourceForm(PlainForm):
    """What is pasted may hold any character, so its fields are not `CharField`s."""

    file = forms.FileField(
        label="The maker's file",
        required=False,
        help_text="XLSX, XLS, ODS, DOCX, CSV or text; up to 10 MB and 5,000 rows.",
    )
    text = forms.Field(
        label="Or the table as text",
        required=False,
        widget=TextLines(6),
        help_text="Pasting straight onto the workbench is quicker, and keeps merged cells.",
    )
    html = forms.Field(required=False, widget=forms.HiddenInput)

    sheets: tuple[tables.Sheet, ...]

    def clean(self) -> None:
        file, text, html = (self.cleaned_data.get(name) for name in ("file", "text", "html"))
        try:
            if file:
                self.sheets = tables.load_file(file.read(tables.MAX_BYTES + 1), file.name)
            elif text or html:
                self.sheets = tables.load_paste(text or "", html or "")
            elif not self.errors:
                raise forms.ValidationError("Choose a file, or paste the table.")
        except tables.TableError as error:
            raise forms.ValidationError(str(error)) from None


class PlacementForm(PlainForm):
    """One proposed radio. Until the engineer has seen it, it holds what is proposed."""

    into = forms.ChoiceField(label="These rows go to")
    name = forms.CharField(label="Its name", max_length=200)
    band = band_field(label="Its band (MHz)")
    antenna = forms.ChoiceField(required=False)
    gain = gain_field(label="Gain of the new antenna (dBi)", required=False)

    def __init__(
        self, proposed: tables.ProposedRadio, device: Device, data: Any, into: Radio | None
    ) -> None:
        self.proposed, self.device = proposed, device
        self.radios = {str(radio.pk): radio for radio in device.radios.all()}
        self.antennas = {str(antenna.pk): antenna for antenna in device.antennas.all()}
        # An answer that changes the proposal gives new fields, which then hold the new proposal.
        identity = device.pk, proposed.name, proposed.band_mhz, proposed.gain_dbi, self._span_mhz()
        prefix = f"radio-{digest(repr(identity))[:8]}"
        typed = {name: data[name] for name in data if name.startswith(prefix)}
        proposal = {f"{prefix}-{name}": value for name, value in self._proposal(into).items()}
        super().__init__(proposal | typed, prefix=prefix)

        self.fields["into"].choices = [  # type: ignore[attr-defined]
            (NEW, "A new radio"),
            *((pk, f"The end of {radio}") for pk, radio in self.radios.items()),
            (LEAVE_OUT, "Nowhere: leave them out"),
        ]
        self.fields["antenna"].choices = [  # type: ignore[attr-defined]
            ("", "A new one, if a gain is given"),
            *((pk, antenna.name) for pk, antenna in self.antennas.items()),
        ]
        if self["into"].value() != NEW:
            self.fields = {"into": self.fields["into"]}
        elif self["antenna"].value():
            del self.fields["gain"]
        elif not self.antennas:
            del self.fields["antenna"]
        self._ask_about_a_lower_gain()

    def _ask_about_a_lower_gain(self) -> None:
        """A table's gain must never give way to a lower one unseen."""
        stated, span = self.proposed.gain_dbi, self._span_mhz()
        if radio := self.radios.get(self["into"].value()):
            antennas = list(radio.antennas.all())
        else:
            chosen = self["antenna"].value() if "antenna" in self.fields else None
            antennas = [self.antennas[chosen]] if chosen in self.antennas else []
        lossless = [each.declared().model_copy(update={"cable_loss_db": 0}) for each in antennas]
        gain = span and net_gain(lossless, declaration.Combining.HIGHEST, *span)
        if stated is not None and gain and gain.lowest_dbi < stated:
            self.fields["lower_gain"] = forms.BooleanField(
                label=f"Use the antenna's {declared(gain.lowest_dbi)} dBi, "
                f"although the table gives {declared(stated)} dBi",
                error_messages={"required": "Tick this, or choose a new radio with a new antenna."},
            )

    def _proposal(self, into: Radio | None) -> dict[str, Any]:
        proposed = self.proposed
        into = into or next((r for r in self.radios.values() if r.name == proposed.name), None)
        covering = [pk for pk, antenna in self.antennas.items() if self._is_covered_by(antenna)]
        return {
            "into": str(into.pk) if into else NEW,
            "name": proposed.name,
            "band": band_field().prepare_value(proposed.band_mhz),
            "antenna": covering[0] if len(covering) == 1 and proposed.gain_dbi is None else "",
            "gain": gain_field().prepare_value(proposed.gain_dbi),
        }

    def _is_covered_by(self, antenna: Antenna) -> bool:
        span = self._span_mhz()
        return bool(span and net_gain([antenna.declared()], declaration.Combining.HIGHEST, *span))

    def _span_mhz(self) -> tuple[float, float] | None:
        proposed = self.proposed
        outside = set(proposed.outside_band)
        ends = [
            end
            for row in proposed.rows
            if row.mhz is not None and row not in outside
            for end in (row.mhz if isinstance(row.mhz, tuple) else (row.mhz,))
        ]
        return (min(ends), max(ends)) if ends else None

    def layout(self) -> Iterator[object]:
        for names in ("into", "name", "band"), ("antenna", "gain"), ("lower_gain",):
            yield field_row(*(name for name in names if name in self.fields))

    def placement(self) -> Placement | None:
        """Raises `ValueError` for a row that the engine would not accept."""
        data = self.cleaned_data
        if data["into"] == LEAVE_OUT:
            return None
        rows = [_declared(row) for row in self.proposed.rows]
        if data["into"] != NEW:
            return Placement(self.radios[data["into"]], rows)
        antenna: Antenna | declaration.Antenna | None = self.antennas.get(data.get("antenna", ""))
        if data.get("gain") is not None:
            gain = declaration.BandGain(mhz=data["band"] or self._span_mhz(), dbi=data["gain"])
            antenna = declaration.Antenna(name=data["name"], gains=(gain,))
        return Placement(NewRadio(self.device, data["name"], data["band"], antenna), rows)


def _declared(row: tables.ReadRow) -> declaration.Row:
    try:
        return declaration.Row.model_validate(row.declared())
    except ValidationError as error:
        raise ValueError(f"Line {row.line + 1}, {next(faults_of(error))}") from None
