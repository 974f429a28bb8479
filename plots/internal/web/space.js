// Lays a drawing that can be turned over the image of each picture in space. It needs no kernel and no library.
// The rules of drawing are those of Scene.Project, in scene/space.go, which also says what the keys mean.

/**
 * @typedef {{l?: number, o?: number[], n?: number[][], p: number[][], d?: string, f?: string, s?: string, w?: number,
 *   h?: number[], i?: string, t?: string, b?: boolean, r?: number}} SpaceItem
 * @typedef {{window: {X: number, Y: number, W: number, H: number}, azimuth: number, elevation: number,
 *   items: SpaceItem[]}} Space
 */

/**
 * @param {string} name
 * @param {Record<string, string | number | undefined>} attributes
 * @param {string} [text]
 */
function svgElement(name, attributes, text) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) if (value !== undefined) made.setAttribute(key, `${value}`);
  made.textContent = text ?? "";
  return made;
}

/**
 * Returns the elements that show a figure from its direction.
 * @param {Space} space
 */
function projected({ window: { X, Y, W, H }, azimuth, elevation, items }) {
  const [sinA, cosA, sinE, cosE] = [azimuth, elevation].flatMap((degrees) =>
    [Math.sin(degrees * Math.PI / 180 + 1e-6), Math.cos(degrees * Math.PI / 180 + 1e-6)]);
  const viewer = [cosA * cosE, sinA * cosE, sinE], right = [-sinA, cosA, 0], up = [-cosA * sinE, -sinA * sinE, cosE];
  /** @type {(v: number[] | undefined, w: number[]) => number} */
  const dot = (v, w) => (v ? v[0] * w[0] + v[1] * w[1] + v[2] * w[2] : 0);
  const shown = items.filter((item) => (item.n ?? []).every((normal) => dot(normal, viewer) > 0))
    .sort((a, b) => (a.l ?? 0) - (b.l ?? 0) || dot(a.o, viewer) - dot(b.o, viewer));
  const elements = [svgElement("rect", { x: X, y: Y, width: W, height: H, fill: "#fff" })];
  /** @type {number[][]} */
  const texts = [];
  for (const item of shown) {
    const points = item.p.map((p) => [X + W / 2 + dot(p, right), Y + H / 2 - dot(p, up) - (item.r ?? 0)]);
    const [x, y] = points[0], half = (item.w ?? 0) / 2 + 2;
    if (item.t === undefined) {
      elements.push(svgElement("path", {
        d: item.d ?? `M${points.join("L")}${points.length > 2 ? "Z" : ""}`, transform: item.d && `translate(${x} ${y})`,
        fill: item.f ?? "none", stroke: item.s, "stroke-width": item.w, "stroke-dasharray": item.h?.join(" "),
      }));
    } else if (Math.abs(x - X - W / 2) + half <= W / 2 && Math.abs(y - Y - H / 2) + 7.5 <= H / 2 &&
      texts.every(([u, v, reach]) => Math.abs(u - x) >= reach + half || Math.abs(v - y) >= 15)) {
      texts.push([x, y, half]);
      elements.push(svgElement("text", { x, y: y + 4.2, fill: item.f, "font-weight": item.b ? "bold" : undefined,
        "text-anchor": "middle", stroke: "#fff", "stroke-width": 4, "paint-order": "stroke" }, item.t));
    } else continue;
    if (item.i) elements[elements.length - 1].append(svgElement("title", {}, item.i));
  }
  return elements;
}

/** @param {HTMLElement} picture */
function startSpace(picture) {
  const image = picture.querySelector("img");
  const source = picture.querySelector('script[type="application/json"]')?.textContent;
  if (!image || !source) return;
  /** @type {Space} */
  const space = JSON.parse(source);
  const svg = svgElement("svg", {
    viewBox: `0 0 ${image.getAttribute("width")} ${image.getAttribute("height")}`, "stroke-linejoin": "round",
    "font-family": "Helvetica Neue,Arial,DejaVu Sans,sans-serif", "font-size": 12,
    style: "display:block;width:100%;height:100%;margin:0",
  });
  const cover = Object.assign(document.createElement("div"), { className: "tropical-live", tabIndex: 0,
    role: "application", ariaLabel: "Turn the picture with the arrow keys" });
  cover.style.cssText = "position:absolute;inset:0;cursor:grab;touch-action:pan-y;user-select:none";
  cover.dataset.lmSuppressShortcuts = "true"; // or else JupyterLab takes the arrow keys
  const hint = document.createElement("div");
  hint.style.cssText = `position:absolute;right:12px;top:${100 * space.window.Y / Number(image.getAttribute("height"))}%;` +
    "color:#566070;font:12px Helvetica Neue,Arial,DejaVu Sans,sans-serif";
  /** @type {(across: number, down: number) => void} */
  const turn = (across, down) => {
    space.azimuth = ((space.azimuth - across) % 360 + 540) % 360 - 180;
    space.elevation = Math.max(-90, Math.min(90, space.elevation + down));
    svg.replaceChildren(...projected(space));
    hint.textContent = `Drag to turn. This view is .From(${Math.round(space.azimuth)}, ${Math.round(space.elevation)})`;
  };
  let last = [0, 0];
  cover.onpointerdown = (event) => {
    last = [event.clientX, event.clientY];
    if (event.button === 0) cover.setPointerCapture(event.pointerId);
  };
  cover.onpointermove = (event) => {
    if (cover.hasPointerCapture(event.pointerId)) turn((event.clientX - last[0]) / 2, (event.clientY - last[1]) / 2);
    last = [event.clientX, event.clientY];
  };
  cover.onkeydown = (event) => {
    const move = { ArrowLeft: [-5, 0], ArrowRight: [5, 0], ArrowUp: [0, -5], ArrowDown: [0, 5] }[event.key];
    if (!move) return;
    event.preventDefault();
    event.stopPropagation();
    turn(move[0], move[1]);
  };
  turn(0, 0);
  cover.append(svg, hint);
  picture.querySelector(".tropical-live")?.remove(); // a copy of a live picture has lost its handlers
  picture.append(cover);
  picture.dataset.live = "true";
}

document.querySelectorAll(".tropical-picture[data-live=space]").forEach((picture) => startSpace(/** @type {HTMLElement} */ (picture)));
