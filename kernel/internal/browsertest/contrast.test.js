// The contrast of the text of displays, with the colours of JupyterLab's two themes.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launch, run } from "./support.js";

const html = run("go", ["run", "./displays"]);
const THEMES = { light: "background:#fff;color:#000000de", dark: "background:#111;color:#fff" };
const LEAST = 4.5; // what WCAG 2 asks of body text
let browser;
before(async () => { browser = await launch(); });
after(() => browser.close());

// Runs in the page: each text with its contrast. A canvas lays the translucent colours over each other.
function contrasts() {
  const paint = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  const luminance = (color, alpha) => {
    Object.assign(paint, { fillStyle: color, globalAlpha: alpha }).fillRect(0, 0, 1, 1);
    const [r, g, b] = [...paint.getImageData(0, 0, 1, 1).data].map((byte) => byte / 255)
      .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const found = [], texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = texts.currentNode.data.trim(), styles = [];
    if (!text || !texts.currentNode.parentElement.checkVisibility()) continue;
    for (let e = texts.currentNode.parentElement; e; e = e.parentElement) styles.unshift(getComputedStyle(e));
    let alpha = 1, ground;
    for (const style of styles) ground = luminance(style.backgroundColor, alpha *= Number(style.opacity));
    const ink = luminance(styles.at(-1).color, alpha);
    found.push({ text, ratio: Math.max(ink / ground, ground / ink) });
  }
  return found;
}

async function measured(t, theme, content) {
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.setContent(`<!DOCTYPE html><body style="${THEMES[theme]}">${content}`);
  return page.evaluate(contrasts);
}

for (const theme of Object.keys(THEMES)) {
  test(`every text of a display stands out in the ${theme} theme`, async (t) => {
    assert.match(html, /tn-boxed">\[<b class="tn-unit">/);
    const found = await measured(t, theme, html);
    t.diagnostic(`the least for 𝟙 is ${Math.min(...found.filter((f) => f.text === "𝟙").map((f) => f.ratio))}`);
    assert.ok(found.length > 100);
    assert.deepEqual(found.filter((f) => f.ratio < LEAST), []);
  });
}

test("the check of contrast can fail", async (t) => {
  const [{ ratio }] = await measured(t, "dark", '<b style="background:#e69f0055;color:#b0559b">𝟙</b>');
  assert.ok(ratio > 2 && ratio < 2.6, String(ratio));
});
