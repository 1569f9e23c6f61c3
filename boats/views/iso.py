"""The ISO 12217-2 forms, a step to a page, for an owner or for an official who keeps a boat."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from boats.errors import Refused
from boats.forms.facts import in_words
from boats.iso import drafts
from boats.iso.forms import AimForm, StepForm
from boats.iso.questionnaire import FINISH, OPTION, OTHER, Questionnaire
from boats.iso.step_help import WHY
from boats.models import Boat
from boats.revisions import describe_changes
from boats.views.owned import own_boat
from boats.views.remembered_units import remember_units
from rules.document.keys import flatten
from rules.standards.iso_12217_2_2015.edition import LIMITS
from rules.standards.iso_12217_2_2015.report.groups import STEPS, Step


def owners_step(request: HttpRequest, pk: int, step: str = "") -> HttpResponse:
    boat = own_boat(request, pk)
    root = reverse("boats:iso", args=[pk])
    return IsoPages(request, boat, root, boat.get_absolute_url()).at(step)


class IsoPages:
    """The questionnaire's pages, which lie under the address `root` and lead out to `back`."""

    def __init__(self, request: HttpRequest, boat: Boat, root: str, back: str) -> None:
        assert request.user.is_authenticated
        self.request, self.boat, self.root, self.back = request, boat, root, back
        self.sent = request.POST if request.method == "POST" else None
        self.draft = drafts.draft_of(boat, request.user)
        number = request.POST.get("based_on", "")[:9]
        self.opened = boat.revisions.filter(number=number).first() if number.isdecimal() else None
        # A page is read against the revision that it showed, so that it undoes no later change.
        self.seen = drafts.base_revision(self.draft, self.opened, boat.current)
        self.questionnaire = self._questionnaire()

    def _questionnaire(self) -> Questionnaire:
        document = drafts.apply_draft(self.draft, self.seen)
        return Questionnaire(document, self.draft.option, self.draft.category)

    def at(self, id: str) -> HttpResponse:
        if id == FINISH.id:
            return self._finish()
        if id == OPTION.id:
            return self._option()
        if step := self.questionnaire.step(id):
            return self._facts(step)
        if self.sent and (id in STEPS or id == OTHER.id):
            return self._facts(replace(STEPS.get(id, OTHER), keys=(), more=()))
        to_do = (step for step in self.questionnaire.steps if not self._is_done(step))
        return self._to(next(to_do).id)

    def _is_done(self, step: Step) -> bool:
        return self.questionnaire.is_chosen if step is OPTION else step.id in self.draft.steps_done

    def _to(self, id: str) -> HttpResponse:
        return redirect(f"{self.root}{id}/")

    def _onward(self, step: Step) -> HttpResponse:
        wanted = self.request.POST.get("go", "")
        if wanted == "out":
            messages.success(self.request, "Your ISO 12217-2 draft is saved.")
            return redirect(self.back)
        return self._to((self.questionnaire.step(wanted) or self.questionnaire.after(step.id)).id)

    def _facts(self, step: Step) -> HttpResponse:
        document, draft = self.questionnaire.document, self.draft
        if self.sent is None:
            return self._page("step", step, form=StepForm.opened(step, document, draft.units))
        form = StepForm.sent(self.sent, self.request.FILES, step, document)
        if form.is_valid():
            if self.questionnaire.has_aim:
                # Or else one failing answer would swap the steps for another option's.
                draft.option = self.questionnaire.option
                draft.category = self.questionnaire.category
            drafts.record(draft, self.seen, form.document)
            remember_units(self.request, self.boat)
            draft.units = form.cleaned_data["units"] or draft.units
            if not self.sent.get("add_row"):
                draft.steps_done = list(dict.fromkeys([*draft.steps_done, step.id]))
            drafts.store(draft)
            self.questionnaire = self._questionnaire()
        if self.sent.get("add_row"):
            form.hide_errors()
        elif form.is_valid():
            for note in form.notes:
                messages.warning(self.request, note)
            now = self.questionnaire.step(step.id)
            if now and set(now.keys) - set(step.keys) and not self.sent.get("go"):
                messages.info(self.request, "Saved. Your answers add a question or two here.")
                return self._to(step.id)
            return self._onward(step)
        return self._page("step", step, form=form)

    def _option(self) -> HttpResponse:
        form = AimForm(self.sent, self.questionnaire)
        if form.is_valid():
            self.draft.option, self.draft.category = form.cleaned_data["aim"].split()
            drafts.store(self.draft)
            self.questionnaire = self._questionnaire()
        if form.is_valid() or self.request.POST.get("go"):
            return self._onward(OPTION)
        uses = {letter: LIMITS["conditions_of_use"][letter] for letter in "ABCD"}
        return self._page("option", OPTION, form=form, uses=uses)

    def _finish(self) -> HttpResponse:
        current, refusal = self.boat.current, ""
        clashes = drafts.clashes(self.draft, current)
        if self.request.POST.get("discard"):
            drafts.discard(self.draft)
            messages.success(self.request, "The draft is discarded.")
            return redirect(self.back)
        if self.request.POST.get("go"):
            return self._onward(FINISH)
        if self.opened and not clashes:
            try:
                revision = drafts.finish(self.draft, based_on=self.opened.number)
            except Refused as error:
                refusal = f"{error} Your draft is kept. Check this page and finish again."
            else:
                if revision.number != current.number:
                    messages.success(self.request, f"Saved as revision {revision.number}.")
                return redirect(self.back)
        self.seen = drafts.base_revision(self.draft, current)
        self.questionnaire = self._questionnaire()
        return self._page(
            "finish",
            FINISH,
            refusal=refusal,
            clashes=[in_words(problem) for problem in clashes],
            overruled=drafts.overwritten_changes(self.draft, current),
            changes=describe_changes(
                self.seen.facts, flatten(self.questionnaire.document), self.draft.units
            ),
        )

    def _page(self, template: str, step: Step, **context: Any) -> HttpResponse:
        steps = self.questionnaire.steps
        context |= {
            "boat": self.boat,
            "draft": self.draft,
            "questionnaire": self.questionnaire,
            "step": step,
            "why": WHY.get(step.id, ""),
            "is_done": self._is_done(step),
            "number": next((n for n, each in enumerate(steps, 1) if each.id == step.id), None),
            "steps": [(each, self._is_done(each)) for each in steps],
            "based_on": self.seen.number,
            "root": self.root,
            "back": self.back,
        }
        return render(self.request, f"boats/iso/{template}.html", context)
