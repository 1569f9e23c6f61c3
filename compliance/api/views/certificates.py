"""Certificates, which an entry's owner and club read, and secretaries issue."""

from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from compliance.api.openapi import FILE
from compliance.api.serializers.actions import OpenedSerializer
from compliance.api.serializers.certificates import (
    CertificateFilterSerializer,
    CertificateSerializer,
    NewCertificateSerializer,
    NewRevocationSerializer,
)
from compliance.api.views.base import Endpoint, operation
from compliance.events.actions import certifying
from compliance.events.models import Entry
from compliance.events.roles import SECRETARIES, visible_entries
from compliance.events.views.downloads import download
from compliance.events.views.lookups import entry_for
from reports.models import Certificate, with_status


class _Certificates(Endpoint):
    def certificates(self, entries: QuerySet[Entry]) -> QuerySet[Certificate]:
        held = Certificate.objects.filter(issued_for__entry__in=entries.values("pk"))
        return with_status(held.select_related("issued_for", "supersedes"))

    def certificate(self, serial: str) -> Certificate:
        return get_object_or_404(self.certificates(visible_entries(self.user)), serial=serial)

    def entry_for_secretary(self, serial: str) -> Entry:
        return entry_for(self.request, self.certificate(serial).issued_for.entry_id, SECRETARIES)

    def certificate_response(self, serial: str, status: int = 200) -> Response:
        return Response(CertificateSerializer(self.certificate(serial)).data, status)


class Certificates(_Certificates):
    @operation(
        "certificates_list",
        "List the certificates of your entries and your clubs’, newest first",
        CertificateSerializer(many=True),
        query=CertificateFilterSerializer,
    )
    def get(self, request: Request) -> Response:
        entries = visible_entries(self.user).filter(**self.asked)
        rows = self.certificates(entries).order_by("-pk")
        rows = rows.defer("record", "supersedes__record")
        return self.page(rows, CertificateSerializer)

    @operation(
        "certificates_issue",
        "Issue an accepted entry’s certificate (secretaries)",
        {200: CertificateSerializer, 201: CertificateSerializer},
        body=NewCertificateSerializer,
        query=OpenedSerializer,
    )
    def post(self, request: Request) -> Response:
        """Gives 200 and the same certificate if the entry holds one that is up to date."""
        entry = entry_for(request, self.body()["entry"], SECRETARIES)
        issued = certifying.issue(entry, by=self.user, **self.asked)
        status = 200 if issued.pk == entry.certificate_id else 201
        return self.certificate_response(issued.serial, status)


class OneCertificate(_Certificates):
    @operation("certificates_read", "Read a certificate’s status", CertificateSerializer)
    def get(self, request: Request, serial: str) -> Response:
        return self.certificate_response(serial)


class Pdf(_Certificates):
    @operation("certificates_download", "Download the signed PDF", FILE)
    def get(self, request: Request, serial: str) -> FileResponse:
        certificate = self.certificate(serial)
        return download(certificate.read_pdf(), certificate.download_name)


class Reissue(_Certificates):
    @operation(
        "certificates_reissue",
        "Supersede it with a new one (secretaries)",
        {201: CertificateSerializer},
    )
    def post(self, request: Request, serial: str) -> Response:
        entry = self.entry_for_secretary(serial)
        issued = certifying.issue(entry, by=self.user, replacing=serial)
        return self.certificate_response(issued.serial, 201)


class Revoke(_Certificates):
    @operation(
        "certificates_revoke",
        "Revoke it (secretaries)",
        CertificateSerializer,
        body=NewRevocationSerializer,
    )
    def post(self, request: Request, serial: str) -> Response:
        entry = self.entry_for_secretary(serial)
        certifying.revoke(entry, serial, **self.body(), by=self.user)
        return self.certificate_response(serial)
