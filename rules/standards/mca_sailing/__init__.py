"""The MCA steady heel angle and range of stability for sailing vessels."""

ORDER = 70
