"""PostgreSQL and Redis for tests, which use only databases and keys that they have made."""

import os
import secrets
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import psycopg
import pytest
import redis

from tests.shared import program


def url_of(variable):
    return os.environ.get(variable) or pytest.skip(f"{variable} is not set")


def database_url(name):
    """Of another database on the tests' server."""
    url = urlsplit(url_of("KEELMARK_TEST_DATABASE_URL"))
    return f"{url.scheme}://{url.netloc}/{name}{f'?{url.query}' if url.query else ''}"


@contextmanager
def new_database(options=""):
    server, name = url_of("KEELMARK_TEST_DATABASE_URL"), f"keelmark_test_{secrets.token_hex(6)}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} {options}")
        try:
            yield database_url(name)
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


def forget(url, prefix):
    with redis.Redis.from_url(url) as client:
        for key in client.scan_iter(f"*{prefix}*"):
            client.delete(key)
        for tag, message in client.hgetall("unacked").items():
            if prefix.encode() in message:
                client.hdel("unacked", tag)
                client.zrem("unacked_index", tag)


@contextmanager
def new_queues():
    """The variables that give a site its own corner of Redis."""
    url, prefix = url_of("KEELMARK_TEST_REDIS_URL"), f"keelmark_test_{secrets.token_hex(6)}"
    try:
        yield {"REDIS_URL": url, "KEELMARK_QUEUE_PREFIX": prefix}
    finally:
        forget(url, prefix)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def eventually(condition, what):
    """The deadline only stops a test from hanging."""
    deadline = time.monotonic() + 180
    while time.monotonic() < deadline:
        with suppress(OSError, redis.RedisError):
            if result := condition():
                return result
        time.sleep(0.1)
    pytest.fail(f"Waited in vain for {what}")


class OwnRedis:
    """A server that a test may stop."""

    def __init__(self, folder):
        url_of("KEELMARK_TEST_REDIS_URL")
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        command = [program("redis-server"), "--bind", "127.0.0.1", "--port", str(self.port)]
        self.process = subprocess.Popen(
            [*command, "--save", ""], cwd=self.folder, stdout=subprocess.DEVNULL
        )
        with redis.Redis.from_url(self.url) as client:
            eventually(client.ping, "Redis to start")

    def stop(self):
        self.process.kill()
        self.process.wait()
