"""The cache that holds rate limits: Redis, or this process's memory while Redis is down."""

import logging
import re
import time
from functools import cache
from typing import Any

from django.core.cache.backends.base import BaseCache
from django.core.cache.backends.locmem import LocMemCache
from django.core.cache.backends.redis import RedisCache
from redis import Redis, RedisError

logger = logging.getLogger(__name__)

IMPATIENT: dict[str, Any] = {"socket_connect_timeout": 1, "socket_timeout": 1}
# After a failure Redis is left alone, or every request would wait out the timeout.
PAUSE_SECONDS = 10

# The pause is kept here, because Django makes a cache object for each thread.
_paused_until: dict[str, float] = {}


@cache
def _redis_cache(url: str, prefix: str) -> RedisCache:
    return RedisCache(url, {"KEY_PREFIX": prefix, "OPTIONS": IMPATIENT})


def _forwarded(method: str) -> Any:
    return lambda self, *args, **kwargs: self._call(method, *args, **kwargs)


class SharedCache(BaseCache):
    def __init__(self, url: str, params: dict[str, Any]) -> None:
        super().__init__(params)
        self._url = url
        self._shared = _redis_cache(url, self.key_prefix)
        self._local = LocMemCache(f"{url} {self.key_prefix}", params)

    def _call(self, method: str, *args: Any, **kwargs: Any) -> Any:
        if time.monotonic() >= _paused_until.get(self._url, 0):
            try:
                return getattr(self._shared, method)(*args, **kwargs)
            except RedisError as error:
                _paused_until[self._url] = time.monotonic() + PAUSE_SECONDS
                logger.warning("Redis is unavailable, so each process counts alone: %s", error)
        return getattr(self._local, method)(*args, **kwargs)

    add = _forwarded("add")
    get = _forwarded("get")
    set = _forwarded("set")
    touch = _forwarded("touch")
    incr = _forwarded("incr")
    delete = _forwarded("delete")

    def clear(self) -> None:
        """Clear only this site's keys. Django's `clear` would flush queues and other sites."""
        self._local.clear()
        prefix = re.sub(r"[][*?\\]", r"\\\g<0>", self.key_prefix)
        with Redis.from_url(self._url, **IMPATIENT) as redis:
            for key in redis.scan_iter(f"{prefix}:*"):
                redis.delete(key)
