from rules.limits import Edition

EDITION = Edition.of_package("rules.iso_12217_2_2015")
LIMITS = EDITION.limits
