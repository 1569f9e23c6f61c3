"""An invented class rule. `test_adding.py` copies this folder into `rules/standards/`."""
