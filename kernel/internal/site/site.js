// Prepares a page for printing, and keeps the choice to hide the code from page to page.

// The width of the text on a printed page, in pixels.
const PRINTED_WIDTH = 660;

/** @type {HTMLDetailsElement[]} */
let openedForPrint = [];

addEventListener("beforeprint", () => {
  openedForPrint.push(...[...document.querySelectorAll("details")].filter((fold) => !fold.open));
  for (const fold of openedForPrint) fold.open = true;
  // What cannot be wrapped is scaled down, since paper does not scroll.
  document.body.classList.add("printing");
  for (const part of document.querySelectorAll("main table, main mjx-container")) {
    const width = part.scrollWidth;
    if (part instanceof HTMLElement) part.style.setProperty("--fit",
      `${width > PRINTED_WIDTH - 30 ? (PRINTED_WIDTH - 30) / width : 1}`);
  }
  document.body.classList.remove("printing");
});

addEventListener("afterprint", () => {
  for (const fold of openedForPrint) fold.open = false;
  openedForPrint = [];
});

const codeSwitch = /** @type {HTMLInputElement} */ (document.getElementById("tropical-hide-code"));
try {
  codeSwitch.checked = sessionStorage.getItem("tropical-hide-code") === "true";
  codeSwitch.onchange = () => sessionStorage.setItem("tropical-hide-code", `${codeSwitch.checked}`);
} catch {
  // A browser may refuse to store anything. The switch still works on each page.
}
