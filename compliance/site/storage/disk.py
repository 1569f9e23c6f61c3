from django.core.files.storage import FileSystemStorage

from compliance.site.storage import Refusing


class Disk(Refusing, FileSystemStorage):
    pass
