"""An authenticator app, by another implementation of RFC 6238 than the site's."""

import time
from base64 import b32decode

from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP

from tests.boats.pages import visit
from tests.cast import PASSWORD


def code_of(key, seconds_ago=0):
    return TOTP(b32decode(key), 6, SHA1(), 30).generate(time.time() - seconds_ago).decode()


def set_up_second_factor(client):
    """The key, and the recovery codes."""
    page = visit(client, "/account/").follow("Second factor").follow("Set it up")
    page = page.submit({"password": PASSWORD})
    key = page.main.get_element_by_id("key").text
    return key, page.submit({"code": code_of(key)}).main.xpath(".//li/code/text()")
