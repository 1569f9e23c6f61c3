from typing import Any

from django import forms

from boats.forms.evidence import UploadField
from compliance.events.models import Club, Role


class ClubDetailsForm(forms.Form):
    club_name = forms.CharField(
        label="Club’s name", max_length=120, help_text="As it should stand on certificates."
    )
    contact_email = forms.EmailField(
        label="Race office email",
        required=False,
        max_length=254,
        help_text="Owners’ replies go here. Optional.",
    )


class ClubForm(ClubDetailsForm):
    code = forms.RegexField(
        r"^[A-Za-z0-9]{2,10}$",
        strip=True,
        label="Club’s initials",
        help_text="They start each certificate’s serial number, as in RYC-2027-0001.",
        error_messages={"invalid": "Use 2 to 10 letters or digits, with no spaces."},
    )
    field_order = ["club_name", "code"]

    def clean_code(self) -> str:
        code = str(self.cleaned_data["code"]).upper()
        if Club.objects.filter(code=code).exists():
            raise forms.ValidationError("Another club here has these initials.")
        return code


class InvitationForm(forms.Form):
    email = forms.EmailField(label="Their email", max_length=254)
    role = forms.ChoiceField(choices=Role.choices, initial=Role.OFFICIAL, widget=forms.RadioSelect)

    def __init__(self, *args: Any, may_invite_administrators: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not may_invite_administrators:
            self.fields["role"].choices = Role.choices[1:]  # type: ignore[attr-defined]


class KeyForm(forms.Form):
    file = UploadField(label="PKCS#12 file", help_text="It ends in .p12 or .pfx.")
    password = forms.CharField(
        label="Its password",
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "off"}),
    )
