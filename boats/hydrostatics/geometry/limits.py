from boats.hydrostatics.geometry.errors import HullError

MAX_FACES = 2_000_000
# A text STL at the limit of faces, with every number to 17 digits.
MAX_MEGABYTES = 700
MAX_OFFSETS_MEGABYTES = 5
MAX_STATIONS = 1000
MAX_STATION_POINTS = 500
MAX_OFFSETS = 50_000
MAX_PIECES = 2000
MAX_OPEN_EDGES = 200_000

SHORTEST_M = 0.1
LONGEST_M = 500.0

COARSER = "Export it again with a coarser mesh."


def check_face_count(count: int) -> None:
    if count > MAX_FACES:
        raise HullError(f"The mesh has more than the limit of {MAX_FACES:,} triangles. {COARSER}")


def check_file_size(size: int, megabytes: int, kind: str) -> None:
    if size > megabytes * 1024 * 1024:
        raise HullError(f"The file is larger than the limit of {megabytes} MB for {kind}.")
