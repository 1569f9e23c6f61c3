"""The form that edits a rulebook. Each part writes its fields from a rulebook, and reads them back.

What is typed is the only state, so rows come and go with no script and nothing stored.
"""
