const chooser = document.getElementById("function");

/** Shows only the chosen function's code in each stage, and marks its lines in the source. */
function show() {
  const unit = chooser.value;
  for (const pane of document.querySelectorAll(".scroll")) {
    const blocks = [...pane.querySelectorAll("pre[data-unit]")];
    for (const block of blocks) block.hidden = unit !== "" && block.dataset.unit !== unit;
    pane.querySelector(".absent").hidden = blocks.some((block) => !block.hidden) || pane.querySelector("p:not(.absent)") !== null;
  }
  for (const line of document.querySelectorAll(".line")) line.classList.toggle("chosen", line.dataset.lineOf === unit);
  document.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
  history.replaceState(null, "", "#" + (unit === "" ? "" : encodeURIComponent(chooser.selectedOptions[0].text)));
}

chooser.addEventListener("change", show);
for (const line of document.querySelectorAll("[data-line-of]")) {
  line.addEventListener("click", () => {
    chooser.value = line.dataset.lineOf;
    show();
  });
}
chooser.value = [...chooser.options].find((option) => "#" + encodeURIComponent(option.text) === location.hash)?.value ?? "";
show();
