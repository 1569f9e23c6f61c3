// The heel slider, and an early word on a file that is too large. The pages work without them.

const written = (value, places) => value.toFixed(places).replace("-", "−");

for (const form of document.querySelectorAll("[data-frames]")) {
  const frames = JSON.parse(form.dataset.frames);
  const slider = form.elements.heel;
  const move = (part, transform) => form.querySelector(part).setAttribute("transform", transform);

  const show = () => {
    const index = Math.round((slider.value - slider.min) / slider.step);
    const [heel, gz, trim, transform, gravity, buoyancy] = frames[index];
    move("[data-hull]", transform);
    move("[data-gravity]", `translate(${gravity})`);
    move("[data-buoyancy]", `translate(${buoyancy})`);
    for (const cursor of form.querySelectorAll("[data-cursor]")) {
      // The curve has a point for each frame.
      const { x, y } = cursor.ownerSVGElement.querySelector("polyline").points.getItem(index);
      cursor.setAttribute("cx", x);
      cursor.setAttribute("cy", y);
    }
    const words = `${written(heel, 0)}°: GZ ${written(gz, 3)} m, trim ${written(trim, 1)}°`;
    form.querySelector("output").value = words;
    slider.setAttribute("aria-valuetext", words);
  };
  slider.addEventListener("input", show);
  // Going back, a browser restores the slider but not the picture.
  window.addEventListener("pageshow", show);
}

for (const input of document.querySelectorAll("[data-most-bytes]")) {
  input.addEventListener("change", () => {
    const [file] = input.files;
    const most = Number(input.dataset.mostBytes);
    const refusal = file?.size > most
      ? `${file.name} is larger than the limit of ${most / 2 ** 20} MB. Export it as binary STL, or with a coarser mesh.`
      : "";
    input.setCustomValidity(refusal);
    if (refusal) input.reportValidity();
  });
}
