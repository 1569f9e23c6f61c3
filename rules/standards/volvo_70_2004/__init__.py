"""The Volvo Open 70 stability rules, as section 7.3 of the canting-keel paper sums them up."""

ORDER = 60
