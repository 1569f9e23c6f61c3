from django.core.files.storage import FileSystemStorage

from compliance.storage import Refusing


class Disk(Refusing, FileSystemStorage):
    pass
