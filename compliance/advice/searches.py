"""A search on the hull itself. Its job holds the answer, and no record changes."""

import hashlib
import json
from dataclasses import asdict
from functools import cached_property
from typing import Any

from django.db import transaction

from compliance.accounts.models import User
from compliance.advice.subjects import Subject
from compliance.advice.tasks import SEARCH
from compliance.hulls.models import Study
from compliance.jobs.models import Job
from compliance.jobs.runner import start
from rules.advice import Advice, Layout


class HullSearch:
    def __init__(self, subject: Subject, layout: Layout) -> None:
        self.subject, self.layout = subject, layout

    @cached_property
    def study(self) -> Study | None:
        """The study whose figures a failing route rests on, if this user owns the boat."""
        case, boat = self.subject.case, self.subject.boat
        failing = case.assessment.routes_with("fail")
        if boat is None or case.assessment.verdict == "eligible":
            return None
        if not any("calculated.hull_sha256" in route.facts for route in failing):
            return None
        studies = Study.objects.filter(hull__boat=boat, error="").exclude(finished_at=None)
        return studies.filter(pk=case.facts.get("calculated.study", 0)).first()

    @cached_property
    def _payload(self) -> dict[str, Any]:
        case, entry = self.subject.case, self.subject.entry
        own_rules = entry.division.own_rules if entry else None
        question = {
            "study": self.study.pk if self.study else None,
            "facts": dict(case.facts),
            "rulebook": own_rules.book.model_dump(mode="json") if own_rules else case.rulebook.id,
            "category": case.category,
            "terms": case.terms.to_dict(),
            "layout": asdict(self.layout),
            "units": case.units,
        }
        text = json.dumps(question, sort_keys=True)
        return question | {"digest": hashlib.sha256(text.encode()).hexdigest()}

    @cached_property
    def job(self) -> Job | None:
        """The latest job that asked this very question."""
        if self.study is None or self.subject.boat is None:
            return None
        jobs = Job.objects.filter(kind=SEARCH, created_by=self.subject.boat.owner)
        return jobs.filter(payload__digest=self._payload["digest"]).last()

    @property
    def advice(self) -> list[Advice]:
        stored = self.job.result.get("advice", []) if self.job else []
        return [Advice.from_fields(item) for item in stored]

    def start(self, user: User) -> None:
        """Start the search and cancel the user's others, so that no one fills the queue."""
        with transaction.atomic():
            User.objects.select_for_update().get(pk=user.pk)
            if self.job and self.job.status not in (Job.Status.FAILED, Job.Status.CANCELLED):
                return
            for earlier in user.jobs.filter(kind=SEARCH, finished_at=None):
                earlier.cancel()
            start(SEARCH, user=user, payload=self._payload)

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()
