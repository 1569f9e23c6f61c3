import time

import pytest


def wait_for(row, **expected):
    """Reload the row until it has these values. The deadline only stops a test from hanging."""
    deadline = time.monotonic() + 60
    while time.monotonic() < deadline:
        row.refresh_from_db()
        found = {name: getattr(row, name) for name in expected}
        if found == expected:
            return row
        time.sleep(0.02)
    pytest.fail(f"{row} has {found}, not {expected}")
