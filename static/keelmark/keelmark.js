// Small conveniences. Every page works without them.

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-tick-all]")) {
    const { tickAll, only = "" } = target.dataset;
    for (const box of target.form.querySelectorAll(`[name="${tickAll}"]${only}`)) {
      box.checked = target.checked;
    }
  }
  if (target.matches('input[name="units"]')) showStoredFiguresIn(target.form, target.value);
  if (target.matches("[data-submit-on-change]")) target.form.requestSubmit();
  const counter = target.form?.querySelector("[data-count-of]");
  if (counter) {
    const ticked = target.form.querySelectorAll(`[name="${counter.dataset.countOf}"]:checked`);
    counter.textContent = ticked.length ? `${ticked.length} selected` : "Select all";
  }
});

// Stored figures follow the switch. What the user typed stays as typed, and is read in the new unit.
function showStoredFiguresIn(form, units) {
  const shown = form.elements.shown_units;
  for (const input of form.querySelectorAll("[data-metric]")) {
    if (input.value === input.dataset[shown.value]) input.value = input.dataset[units];
  }
  shown.value = units;
  // A phone's decimal keypad cannot type feet and inches.
  for (const input of form.querySelectorAll("[data-length]")) {
    input.inputMode = units === "imperial" ? "text" : "decimal";
  }
}

// Going back, some browsers restore the switch though they are asked not to.
window.addEventListener("pageshow", () => {
  for (const chosen of document.querySelectorAll('input[name="units"]:checked')) {
    showStoredFiguresIn(chosen.form, chosen.value);
  }
});

document.addEventListener("click", async ({ target }) => {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(target)) menu.open = false;
  }
  if (target.matches("[data-copy]")) {
    const input = target.previousElementSibling;
    input.select();
    await navigator.clipboard.writeText(input.value);
    target.textContent = "Copied";
  }
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// A long checklist is mostly answered Yes, so the exceptions can go in first and the rest at once.
for (const fields of document.querySelectorAll(".card > .fields")) {
  const items = [...fields.querySelectorAll('select[name*=".declarations."]:not([name^="iso."])')];
  if (items.length < 3) continue;
  const button = document.createElement("button");
  Object.assign(button, { type: "button", className: "button quiet small" });
  button.textContent = "Answer Yes to the rest of this checklist";
  button.addEventListener("click", () => items.forEach((item) => (item.value ||= "yes")));
  fields.after(button);
}
