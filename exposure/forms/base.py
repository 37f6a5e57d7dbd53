"""What all forms share: their layout, and the care that typed text needs."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Column, Layout, Row
from django import forms
from django.core.validators import RegexValidator
from django.db import models

from exposure.engine.values import UNPRINTABLE

PRINTABLE = RegexValidator(
    UNPRINTABLE,
    "This holds an invisible control character. Type the text again.",
    inverse_match=True,
)

if TYPE_CHECKING:
    ModelForm = forms.ModelForm[Any]
else:
    ModelForm = forms.ModelForm


class TextLines(forms.Textarea):
    """Browsers send CRLF, which would make an untouched text look changed."""

    def __init__(self, rows: int = 2) -> None:
        super().__init__({"rows": rows})

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> str | None:
        return data[name].replace("\r\n", "\n") if name in data else None


class CrispyForm(forms.BaseForm):
    # Fields that stand side by side. Any other field has a line of its own.
    side_by_side: ClassVar[tuple[tuple[str, ...], ...]] = ()

    def full_clean(self) -> None:
        for field in self.fields.values():
            if isinstance(field, forms.CharField) and not isinstance(
                field.widget, forms.PasswordInput
            ):
                field.validators = [*field.validators, PRINTABLE]
        super().full_clean()

    @property
    def helper(self) -> FormHelper:
        helper = FormHelper()
        helper.form_tag, helper.disable_csrf = False, True
        helper.layout = Layout(*self.layout())
        return helper

    def layout(self) -> Iterator[object]:
        for name in self.fields:
            beside = next((names for names in self.side_by_side if name in names), (name,))
            shown = [each for each in beside if each in self.fields]
            if name == shown[0]:
                yield field_row(*shown)


def field_row(*names: str) -> Row:
    return Row(*(Column(name, css_class="col-sm") for name in names), css_class="gx-3")


class PlainForm(CrispyForm, forms.Form):
    pass


def _form_field(field: "models.Field[Any, Any]", **options: Any) -> forms.Field | None:
    if isinstance(field, models.TextField):
        options.setdefault("widget", TextLines)
    return field.formfield(**options)


class RecordForm(CrispyForm, ModelForm):
    class Meta:
        formfield_callback = _form_field

    def refuse_twin(self, field: str, siblings: models.QuerySet[Any], message: str) -> str:
        """Django skips a unique constraint that spans a field which is not in the form."""
        value: str = self.cleaned_data[field]
        if siblings.filter(**{field: value}).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError(message)
        return value


class ReasonForm(PlainForm):
    reason = forms.CharField(max_length=2000, widget=TextLines(3))
