from datetime import timedelta

import pytest
from django.db.models import F

from compliance.events.models import Club, Invitation
from compliance.events.roles import roles_of
from tests.cast import fresh
from tests.compliance.events.browser import Browser, upload, url
from tests.reports.authorities import Holder


@pytest.fixture
def invite(cast):
    def by(browser, role="secretary"):
        return browser.open(url("people", cast.club)).submit(email="ned@example.org", role=role)

    return by


def test_the_sites_administrator_founds_clubs_with_their_own_initials_and_key(cast, administrator):
    page = administrator.open(url("create_club"))
    assert "has these initials" in page.submit(club_name="Skua Sailing Club", code="tbyc")
    page.submit(club_name="Skua Sailing Club", code="ssc")
    club = Club.objects.get(code="SSC")
    assert roles_of(cast.administrator, club.pk) == {"administrator"}
    assert club.signing_key.fingerprint != cast.club.signing_key.fingerprint


def test_an_invitation_is_not_stored_and_works_once(cast, official, owner, invite):
    (link,) = invite(official).links_to_copy
    assert link.split("/")[-2] not in repr(
        [*Invitation.objects.values(), *cast.club.audit.values()]
    )
    Browser().post(link)
    late = owner.open(link)
    assert "You have joined" in Browser(cast.outsider).open(link).submit()
    assert late.submit().status == 404
    roles = [roles_of(user, cast.club.pk) for user in (cast.outsider, cast.owner)]
    assert roles == [{"secretary"}, set()]


@pytest.mark.parametrize(("days", "status"), [(13, 200), (14, 404)])
def test_it_lasts_fourteen_days(official, owner, invite, days, status):
    (link,) = invite(official).links_to_copy
    Invitation.objects.update(expires_at=F("expires_at") - timedelta(days=days))
    assert owner.open(link).status == status


def test_it_stops_working_when_replaced_or_cancelled(cast, official, owner, invite):
    (first,), (second,) = invite(official).links_to_copy, invite(official).links_to_copy
    assert (owner.open(first).status, owner.open(second).status) == (404, 200)
    official.post(url("cancel_invitation", cast.club, Invitation.objects.get()))
    assert owner.open(second).status == 404


def test_it_is_mailed_where_there_is_mail(official, owner, invite, emails):
    assert invite(official).links_to_copy == []
    (email,) = emails()
    assert (email.to, owner.open(email.body.split()[-1]).status) == ("ned@example.org", 200)


def test_only_an_administrator_invites_another(official, administrator, invite):
    assert "role" in invite(official, "administrator").context["form"].errors
    assert len(invite(administrator, "administrator").links_to_copy) == 1


def test_a_removed_official_loses_the_club_and_their_invitations(
    cast, administrator, official, invite
):
    (link,) = invite(official, "official").links_to_copy
    administrator.post(url("remove_member", cast.club, cast.official.memberships.get()))
    assert [official.open(page).status for page in (url("board", cast.event), link)] == [404, 404]


def test_a_club_keeps_an_administrator(cast, administrator):
    page = administrator.post(url("remove_member", cast.club, cast.administrator.memberships.get()))
    assert "A club needs an administrator" in page
    assert cast.administrator.memberships.exists()


def test_an_uploaded_key_signs_new_certificates_and_leaves_old_ones(cast, administrator):
    entry, holder = cast.certified(), Holder("Tern Bay by its authority")
    first = cast.club.signing_key.certificate_pem.encode()
    page = administrator.open(url("club_settings", cast.club))
    refused = page.press("upload", file=upload("club.p12", holder.pkcs12()), password="wrong")
    assert "password" in refused.context["key_form"].non_field_errors()[0]
    page.press("upload", file=upload("club.p12", holder.pkcs12()), password="secret")
    assert administrator.download(url("public_key", cast.club)) == holder.pem + first
    assert fresh(entry).certificate.status == "valid"
    administrator.review(entry).press("issue")
    assert fresh(entry).certificate.key.certificate_pem.encode() == holder.pem


def test_a_generated_key_takes_the_old_ones_place_and_is_logged(cast, administrator):
    administrator.open(url("club_settings", cast.club)).press("generate")
    key = Club.objects.get().signing_key
    assert key != cast.club.signing_key
    assert key.fingerprint in administrator.open(url("log", cast.club))
