from django import forms

from exposure.forms.base import PlainForm


class PdfForm(PlainForm):
    pdf = forms.FileField(label="The PDF", widget=forms.FileInput({"accept": ".pdf"}))
