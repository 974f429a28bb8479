// Turns each list of frames into a player. It needs no kernel and no library.

/** @param {HTMLElement} player */
function startPlayer(player) {
  player.dataset.live = "true";
  const frames = [...player.children].filter((child) => child instanceof HTMLDetailsElement);
  const last = frames.length - 1;
  const slider = Object.assign(document.createElement("input"), { type: "range", min: "0", max: `${last}`, value: "0", ariaLabel: "Step" });
  const title = Object.assign(document.createElement("span"), { role: "status" });
  /** @type {(textContent: string, move: number) => HTMLButtonElement} */
  const button = (textContent, move) => {
    const made = Object.assign(document.createElement("button"), { type: "button", textContent, onclick: () => show(slider.valueAsNumber + move) });
    made.style.cssText = "padding:3px 10px;border:1px solid #888;border-radius:4px;background:#8882;color:inherit;font:inherit;cursor:pointer";
    return made;
  };
  const previous = button("‹ Previous", -1), next = button("Next ›", 1);
  let shown = 0;
  /** @param {number} wanted */
  const show = (wanted) => {
    const index = Math.max(0, Math.min(last, wanted));
    // On a narrow screen a picture scrolls sideways. The next frame shows the same part of it.
    const scrolled = (/** @type {number} */ k) => [...frames[k].querySelectorAll(".tn-picture")];
    const offsets = scrolled(shown).map((picture) => picture.scrollLeft);
    frames.forEach((frame, k) => { frame.style.display = k === index ? "block" : "none"; });
    scrolled(index).forEach((picture, k) => { picture.scrollLeft = offsets[k] ?? 0; });
    shown = index;
    slider.value = `${index}`;
    slider.ariaValueText = title.textContent = frames[index].children[0].textContent;
    previous.style.opacity = index === 0 ? "0.4" : "1";
    next.style.opacity = index === last ? "0.4" : "1";
  };
  for (const frame of frames) {
    frame.open = true;
    frame.style.cssText = "border:0;padding:0";
    frame.children[0].setAttribute("style", "display:none");
  }
  const bar = document.createElement("div");
  bar.style.cssText = "display:flex;flex-wrap:wrap;align-items:center;gap:6px 10px;padding:6px 0;border-bottom:1px solid #8886";
  bar.className = "tropical-tools";
  // Without this, JupyterLab takes the arrow keys.
  for (const control of [previous, slider, next]) control.dataset.lmSuppressShortcuts = "true";
  slider.style.cssText = "width:180px;margin:0";
  slider.oninput = () => show(slider.valueAsNumber);
  bar.append(previous, slider, next, title);
  player.prepend(bar);
  show(0);
}

document.querySelectorAll(".tropical-player:not([data-live])").forEach((player) => startPlayer(/** @type {HTMLElement} */ (player)));
