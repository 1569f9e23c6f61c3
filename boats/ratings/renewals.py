"""An expiry date belongs to one certificate, and must not pass to the boat's next one."""

from collections.abc import Iterable
from typing import Any

from boats.flags.certificates import is_another_certificate
from boats.flags.flag import Facts
from rules.document.dates import CERTIFICATES


def carried_expiries(before: Facts, after: Facts) -> list[str]:
    """The keys of the expiry dates that stay as they were, though their certificate has gone."""
    carried = []
    for section in CERTIFICATES:
        key, issued = f"{section}.expires_on", f"{section}.issued_on"
        if key not in before or before[key] != after.get(key):
            continue
        names = (f"{section}.certificate_number", issued)
        is_gone = any(name in before for name in names) and not any(name in after for name in names)
        is_outlived = issued not in before and after.get(issued, "") > before[key]
        if is_gone or is_outlived or is_another_certificate(before, after, section):
            carried.append(key)
    return carried


def drop_carried_expiries(before: Facts, after: Facts, listed: Iterable[Facts]) -> dict[str, Any]:
    """`after`, less each such date that none of the `listed` certificates gives as its own."""
    listed = list(listed)
    stale = [
        key
        for key in carried_expiries(before, after)
        if all(certificate.get(key) != after[key] for certificate in listed)
    ]
    return {key: value for key, value in after.items() if key not in stale}
