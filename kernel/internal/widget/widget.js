// Gives each widget its controls. It needs no kernel and no library.

/**
 * The states, as slider.go and tree.go store them.
 * @typedef {{name: string, first: number, frames: {label: string, html: string}[]}} Slider
 * @typedef {{text: string, next?: number, line?: string}} Choice
 * @typedef {{title: string, verdict: string, remark: string, prompt: string, choices: Choice[], html: string}} State
 * @typedef {{advice: string, nodes: State[]}} Tree
 */

const ROW = "display:flex;flex-wrap:wrap;align-items:center;gap:6px 8px;margin:6px 0";
const BUTTON = "padding:3px 10px;border:1px solid #888;border-radius:4px;background:#8882;color:inherit;font:inherit;" +
  "cursor:pointer;overflow-wrap:anywhere";

/**
 * Makes an element. A string among its children is text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} style
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, style, ...children) {
  const element = document.createElement(tag);
  element.style.cssText = style;
  element.append(...children);
  return element;
}

/**
 * Keeps JupyterLab from taking the arrow keys and Enter. The mark must be on the element that has the focus.
 * @template {HTMLElement} Control
 * @param {Control} control
 * @returns {Control}
 */
function keepKeys(control) {
  control.dataset.lmSuppressShortcuts = "true";
  return control;
}

/** @type {(text: string, onclick: () => void) => HTMLButtonElement} */
const button = (text, onclick) => Object.assign(keepKeys(make("button", BUTTON, text)), { type: "button", onclick });

/**
 * Unlike innerHTML, this runs the scripts that make a picture live. On a narrow
 * screen, each picture and table stays scrolled as far as the one that it replaces.
 * @param {HTMLElement} element
 * @param {string} html
 */
function fill(element, html) {
  const kinds = [".tn-picture", ".tn-scroll"], partsOf = (/** @type {string} */ kind) => [...element.querySelectorAll(kind)];
  const offsets = kinds.map((kind) => partsOf(kind).map((part) => part.scrollLeft));
  element.replaceChildren(document.createRange().createContextualFragment(html));
  kinds.forEach((kind, i) => partsOf(kind).forEach((part, k) => { part.scrollLeft = offsets[i][k] ?? 0; }));
}

/**
 * @param {Slider} states
 * @returns {HTMLElement[]} the parts of the widget
 */
function slider({ name, first, frames }) {
  const last = frames.length - 1, body = make("div", ""), value = make("b", "margin-left:12px");
  const input = keepKeys(make("input", "display:inline-block;width:min(300px,55%);margin:0"));
  Object.assign(input, { type: "range", min: "0", max: `${last}`, value: `${first}`, ariaLabel: name });
  input.oninput = () => {
    const { label, html } = frames[input.valueAsNumber];
    input.ariaValueText = label;
    value.textContent = `${name} = ${label}`;
    fill(body, html);
  };
  input.dispatchEvent(new Event("input"));
  return [make("div", ROW, frames[0].label, input, frames[last].label, value), body];
}

/**
 * @param {Tree} states
 * @returns {HTMLElement[]} the parts of the widget
 */
function tree({ advice, nodes }) {
  /** @type {Choice[]} */
  let path = [];
  const title = make("span", "margin-left:6px"), body = make("div", "");
  const verdict = Object.assign(make("p", "margin:6px 0"), { role: "status" });
  const choices = make("div", `${ROW};max-height:8em;padding:1px;overflow-y:auto;outline:0`);
  choices.tabIndex = -1;
  const back = button("‹ Back", () => go(path.slice(0, -1))), restart = button("Start again", () => go([]));
  /** @param {Choice[]} to */
  const go = (to) => {
    path = to;
    show();
    // The button that had the focus is gone, or is disabled.
    if (document.activeElement !== back || back.disabled) choices.focus({ preventScroll: true });
  };
  const show = () => {
    const choice = path.at(-1);
    for (const control of [back, restart]) {
      control.disabled = !choice;
      control.style.opacity = choice ? "1" : "0.4";
    }
    if (choice?.line) {
      title.textContent = `You chose ${choice.text}.`;
      verdict.replaceChildren(advice);
      choices.replaceChildren();
      const style = "padding:6px 10px;background:#8882;white-space:pre-wrap;user-select:all";
      body.replaceChildren(make("pre", style, choice.line));
      return;
    }
    const node = nodes[choice?.next ?? 0];
    title.textContent = node.title;
    verdict.replaceChildren(make("b", "", node.verdict), " ", node.remark);
    choices.replaceChildren(node.prompt, ...node.choices.map((next) => {
      const made = button(next.text, () => go([...path, next]));
      // The second click of a double click would fall on a button of the next state.
      made.addEventListener("click", (event) => event.detail > 1 && event.stopImmediatePropagation(), true);
      return made;
    }));
    fill(body, node.html);
  };
  show();
  return [make("div", ROW, back, restart, title), verdict, choices, body];
}

/** @param {HTMLElement} widget */
async function start(widget) {
  widget.dataset.started = "true";
  const packed = JSON.parse(widget.querySelector(".tropical-widget-states")?.textContent ?? "");
  const bytes = new Blob([Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0))]);
  const states = await new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip"))).json();
  const parts = widget.dataset.kind === "slider" ? slider(states) : tree(states);
  widget.querySelector(".tropical-widget-state")?.replaceChildren(...parts);
  widget.dataset.live = "true";
}

for (const widget of document.querySelectorAll(".tropical-widget:not([data-started])")) {
  if (widget instanceof HTMLElement) start(widget).catch((error) => console.error("tropical: a widget failed:", error));
}
