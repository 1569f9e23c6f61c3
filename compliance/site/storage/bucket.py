"""The S3 file store. It has its own module, so that only a site with a bucket loads boto3."""

from storages.backends.s3 import S3Storage  # type: ignore[import-untyped]

from compliance.site.storage import Refusing


class Bucket(Refusing, S3Storage):  # type: ignore[misc]
    pass
