from django import forms

from exposure.forms.base import PlainForm


class TokenForm(PlainForm):
    name = forms.CharField(max_length=100, help_text="What will use it, such as the lab's LIMS.")
