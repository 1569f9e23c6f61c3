"""The International A Class radio yacht, by draft 8.5 of its 2016 rules."""

ORDER = 80
