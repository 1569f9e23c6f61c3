"""The signed certificate: laying it out, issuing it, and checking one that is handed back."""
