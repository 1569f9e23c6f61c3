from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.http import HttpRequest

from compliance.accounts.models import User


class NameForm(forms.Form):
    """Asks for a user's name, alone or as part of allauth's sign-up form."""

    name = forms.CharField(
        label="Your name", max_length=120, widget=forms.TextInput({"autocomplete": "name"})
    )
    field_order = ["name"]

    def signup(self, request: HttpRequest, user: User) -> None:
        user.name = self.cleaned_data["name"]
        user.save(update_fields=["name"])


class AdministratorForm(NameForm):
    email = forms.EmailField(label="Your email", max_length=254)
    password = forms.CharField(
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}, render_value=True),
        validators=[validate_password],
        help_text="At least 8 characters.",
    )

    def clean_email(self) -> Any:
        if User.objects.filter(email__iexact=self.cleaned_data["email"]).exists():
            raise forms.ValidationError("An account here already has this address.")
        return self.cleaned_data["email"]
