from typing import Any

from django import forms

from exposure.forms.base import RecordForm
from exposure.forms.fields import EmailField
from exposure.models import Client, Contact


class ClientForm(RecordForm):
    class Meta(RecordForm.Meta):
        model = Client
        fields = ["name", "address", "archived"]
        help_texts = {"archived": "Takes no new projects. Its reports stay in the portal."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.pk:
            del self.fields["archived"]

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if Client.objects.filter(name__iexact=name).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError("There is a client of this name already.")
        return name


class ContactForm(RecordForm):
    email = EmailField()

    side_by_side = (("email", "phone"),)

    class Meta(RecordForm.Meta):
        model = Contact
        fields = ["name", "email", "phone"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.user_id:
            self.fields["email"].disabled = True
            self.fields["email"].help_text = "They sign in with it. For another, add a contact."

    def clean_email(self) -> str:
        message = "This client has a contact with this address already."
        return self.refuse_twin("email", self.instance.client.contacts.all(), message)
