// What a page shows when a request for part of it fails, or is overtaken.

const PATIENCE_MS = 400;
const RETRY_MS = 3000;

const notice = (text, kind) =>
  Object.assign(document.createElement("p"), { className: `notice ${kind}`, textContent: text });

function whyItFailed({ status }) {
  if (status === 0) return "Keelmark could not be reached.";
  if (status === 429) return "There have been too many requests. Wait a minute.";
  if (status >= 500) return "Keelmark had a fault.";
  return "This page is out of date, or you are signed out. Reload it.";
}

// A form with data-verdict works out a result as it is changed. The result must match the form.
const asked = (form) => String(new URLSearchParams(new FormData(form)));
const sentWith = new WeakMap();
let waiting;

function withhold(form, text, kind) {
  document.querySelector(form.dataset.verdict).replaceChildren(notice(text, kind));
  document.querySelector(form.getAttribute("hx-target")).replaceChildren();
  for (const amount of form.querySelectorAll(".amount")) amount.textContent = "";
}

document.addEventListener("input", ({ target: { form } }) => {
  if (!form?.dataset.verdict) return;
  waiting ??= setTimeout(() => withhold(form, "Working it out…", "neutral"), PATIENCE_MS);
});

document.addEventListener("htmx:beforeRequest", ({ detail: { elt, xhr } }) => {
  if (elt.dataset.verdict) sentWith.set(xhr, asked(elt));
});

const isOvertaken = (form, xhr) => sentWith.has(xhr) && sentWith.get(xhr) !== asked(form);

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  const { xhr, requestConfig } = detail;
  // A whole page is the sign-in page, or a marina's Wi-Fi portal, and not the part that was asked for.
  if (/^\s*(<!doctype|<html|$)/i.test(xhr.responseText)) {
    Object.assign(detail, { shouldSwap: false, isError: true });
  }
  if (isOvertaken(requestConfig.elt, xhr)) detail.shouldSwap = false;
});

document.addEventListener("htmx:afterRequest", ({ detail: { requestConfig, xhr, successful } }) => {
  const { elt } = requestConfig;
  // The request for the newer figures follows this one.
  if (isOvertaken(elt, xhr) || xhr.getResponseHeader("HX-Refresh")) return;
  if (elt.dataset.verdict) {
    waiting = clearTimeout(waiting);
    if (!successful) withhold(elt, `This change is not worked out. ${whyItFailed(xhr)}`, "error");
  } else if (!successful) {
    reportFailure(elt, xhr);
  }
});

function reportFailure(elt, xhr) {
  const trigger = elt.getAttribute("hx-trigger") ?? "";
  const mayPass = xhr.status === 0 || xhr.status === 429 || xhr.status >= 500;
  const report = notice(`${whyItFailed(xhr)}${trigger && mayPass ? " Trying again." : ""}`, "error");
  report.role = "alert";
  report.dataset.failure = "";
  // It goes inside what the next answer replaces.
  const holder = trigger ? elt : elt.parentElement;
  holder.querySelector("[data-failure]")?.remove();
  holder.append(report);
  // Each answer of such a poll asks for the next, so a lost one would end it.
  if (trigger.startsWith("load") && mayPass) {
    setTimeout(() => htmx.ajax("GET", elt.getAttribute("hx-get"), { source: elt }), RETRY_MS);
  }
}
