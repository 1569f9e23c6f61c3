"""USL Code C.12.8 to C.14.4: large sailing vessels, sail training vessels and catamarans."""

ORDER = 40
