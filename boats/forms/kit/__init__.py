"""The fields that every form is made of. docs/developing/forms.md shows how to use them."""
