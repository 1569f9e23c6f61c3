"""Apart from the disk, so that a site without a bucket never loads the S3 client."""

from storages.backends.s3 import S3Storage  # type: ignore[import-untyped]

from compliance.site.storage import Refusing


class Bucket(Refusing, S3Storage):  # type: ignore[misc]
    pass
