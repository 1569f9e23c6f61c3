"""An app that the backup has never heard of, as it was in two releases."""
