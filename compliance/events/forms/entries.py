from typing import Any

from django import forms

from boats.forms.evidence import UploadField
from boats.models import Boat
from compliance.accounts.models import User
from compliance.events.models import Event

LONGEST_MESSAGE = 4000


class MessageField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=LONGEST_MESSAGE, widget=forms.Textarea({"rows": 3}), **options)


class EnterForm(forms.Form):
    def __init__(self, *args: Any, owner: User, event: Event, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = {
            "boat": Boat.objects.filter(owner=owner).select_related("latest").order_by("pk"),
            "division": event.divisions.all(),
        }
        for name, rows in choices.items():
            self.fields[name] = forms.ModelChoiceField(
                rows, widget=forms.RadioSelect, initial=rows[0] if len(rows) == 1 else None
            )


class AnswerForm(forms.Form):
    text = MessageField(label="Your answer")


class DecisionForm(forms.Form):
    reason = MessageField(
        label="Message to the owner", required=False, help_text="Needed to ask or to reject."
    )


class NoteForm(forms.Form):
    note = forms.CharField(
        label="What you checked them against",
        required=False,
        max_length=500,
        help_text="Needed where no file is attached.",
    )


class RevocationForm(forms.Form):
    why = MessageField(label="Reason, which the owner will see")


class DispensationForm(forms.Form):
    authority = forms.CharField(label="National authority", max_length=120)
    reference = forms.CharField(label="Its letter’s reference or date", max_length=120)
    letter = UploadField(label="The letter")


class ContactForm(forms.Form):
    name = forms.CharField(label="Owner’s name", max_length=120, required=False)
    email = forms.EmailField(label="Owner’s email", required=False, max_length=254)
