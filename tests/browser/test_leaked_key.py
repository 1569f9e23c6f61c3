from compliance.jobs.models import Job
from compliance.jobs.runner import run_job
from tests.compliance.events.browser import url


def test_a_club_marks_its_key_as_leaked_and_reissues(visit, cast):
    entry = cast.certified()
    administrator, owner = visit(cast.administrator), visit(cast.owner)
    administrator.page.goto(url("board", cast.event))
    administrator.press("Print")
    run_job(Job.objects.get().pk)
    first_batch = administrator.page.url

    administrator.page.goto(url("club_settings", cast.club))
    administrator.follow("Has it leaked?")
    administrator.looks("key")
    administrator.press("Mark it as leaked")
    administrator.sees("reissue 1 certificate")
    administrator.looks("key-leaked")

    owner.page.goto(entry.get_absolute_url())
    owner.sees("has no valid certificate")
    owner.looks("key-leaked-owner")
    owner.page.goto(entry.certificate.verify_url)
    owner.sees("Signed with a leaked key")
    owner.looks("key-leaked-public")
    administrator.page.goto(first_batch)
    administrator.sees("These files are out of date")
    administrator.looks("key-leaked-batch")

    administrator.page.goto(url("club_settings", cast.club))
    administrator.looks("key-list")
    administrator.follow("Reissue its 1 certificate")
    administrator.press("Reissue it")
    run_job(Job.objects.latest("created_at").pk)
    administrator.sees("1 of 1 ready")
    owner.page.goto(entry.get_absolute_url())
    owner.sees("is valid until")
