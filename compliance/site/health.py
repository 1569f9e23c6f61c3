"""Whether the database and the broker answer."""

import logging
from pathlib import Path

from django.contrib.auth import get_user_model
from django.db import Error
from redis import Redis, RedisError

from compliance.site.cache import IMPATIENT
from compliance.site.environment import redis_url, variable

logger = logging.getLogger(__name__)

OK, FAILING = "ok", "failing"


def database_health() -> str:
    try:
        get_user_model().objects.exists()
    except Error as error:
        logger.warning("The database is unavailable: %s", error)
        return FAILING
    return OK


def broker_health() -> str:
    """Ping Redis. Without Redis the broker is this process's own memory, which cannot fail."""
    if url := redis_url():
        try:
            with Redis.from_url(url, **IMPATIENT) as redis:
                redis.ping()
        except RedisError as error:
            logger.warning("The broker is unavailable: %s", error)
            return FAILING
    return OK


def pulse() -> None:
    """Touch the pulse file. A worker has no address to ask, so a health check reads its age."""
    if name := variable("KEELMARK_PULSE_FILE"):
        try:
            Path(name).touch()
        except OSError as error:
            logger.warning("KEELMARK_PULSE_FILE cannot be written: %s", error)
