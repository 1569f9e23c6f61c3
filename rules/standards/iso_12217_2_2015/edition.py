from rules.core.limits import Edition

EDITION = Edition.of_package("rules.standards.iso_12217_2_2015")
LIMITS = EDITION.limits
