// Lays a live ECharts drawing over the image of each picture. The image stays
// underneath: it sets the size, carries the alt text, and shows if this fails.

/**
 * A mark of a scene; see scene/echarts.go.
 * @typedef {{d?: string, t?: string, p?: boolean, f?: string, s?: string, w?: number, h?: number[],
 *   u?: number[], z?: number, b?: boolean, a?: number, cells?: Cells}} Shape
 * @typedef {{rows: string[], columns: string[], values: string[],
 *   box: {X: number, Y: number, W: number, H: number}}} Cells
 * @typedef {import("echarts").ECharts} Chart
 * @typedef {typeof import("echarts")} Library
 * @typedef {import("echarts").CustomSeriesRenderItem} Renderer
 * @typedef {{name: string, data: {name?: string, value: [number, number, Shape?]}[]}} Series
 */

const WIDTH = 700;
const FONT = "Helvetica Neue,Arial,DejaVu Sans,sans-serif";

/**
 * Returns the element of one mark, at a position and with a scale along each axis.
 * @param {Shape} shape
 * @param {number[]} position
 * @param {number[]} scale
 * @returns {object}
 */
function element(shape, [x, y], [scaleX, scaleY]) {
  const [unitX, unitY] = shape.u ?? [1, 1];
  const place = { x, y, scaleX: scaleX * unitX, scaleY: scaleY * unitY, emphasisDisabled: true };
  if (shape.t !== undefined) {
    const style = {
      text: shape.t, fill: shape.f, stroke: shape.s, lineWidth: shape.s ? 4 : 0,
      fontFamily: FONT, fontSize: shape.z, fontWeight: shape.b ? "bold" : "normal",
      align: ["left", "center", "right"][shape.a ?? 0], verticalAlign: "middle",
    };
    return { ...place, type: "text", style };
  }
  const style = {
    fill: shape.f ?? (shape.cells ? "transparent" : "none"), stroke: shape.s ?? "none",
    lineWidth: shape.w ?? 0, lineDash: shape.h ?? false, lineJoin: "round", strokeNoScale: !shape.p,
  };
  return { ...place, type: "path", shape: { pathData: shape.d }, style };
}

/**
 * Turns a layer into a series that follows the zoom as its name says.
 * @param {Series} series
 * @param {number} index
 * @returns {object}
 */
function liveSeries({ name, data }, index) {
  const followsX = name !== "frame" && name !== "y";
  const followsY = name !== "frame" && name !== "x";
  /** @type {Renderer} */
  const renderItem = (params, api) => {
    const { name: tip, value: [x, y, shape = {}] } = data[params.dataIndex];
    const fit = api.getWidth() / WIDTH;
    const here = api.coord([x, y]), next = api.coord([x + 1, y + 1]);
    const position = [followsX ? here[0] : x * fit, followsY ? here[1] : y * fit];
    const zoom = [followsX ? next[0] - here[0] : fit, followsY ? next[1] - here[1] : fit];
    const anchored = shape.p || shape.t !== undefined;
    const box = /** @type {{type: string, x: number, y: number, width: number, height: number}} */ (params.coordSys);
    const ignore = (name === "x" && (here[0] < box.x - 1 || here[0] > box.x + box.width + 1)) ||
      (name === "y" && (here[1] < box.y - 1 || here[1] > box.y + box.height + 1));
    const drawn = element(shape, position, anchored && name !== "diagram" ? [fit, fit] : zoom);
    return /** @type {ReturnType<Renderer>} */ ({ ...drawn, ignore, silent: !tip && !shape.cells, z2: params.dataIndex });
  };
  return {
    type: "custom", renderItem, z: index + 1, clip: followsX && followsY, progressive: 0,
    data: data.map(({ value }) => [value[0], value[1]]),
  };
}

/**
 * Returns the tooltip of the cell at a point of the scene.
 * @param {Cells} cells
 * @param {number[]} point
 * @returns {string}
 */
function cellTip({ rows, columns, values, box }, [x, y]) {
  /** @type {(share: number, count: number) => number} */
  const index = (share, count) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  const i = index((y - box.Y) / box.H, rows.length), j = index((x - box.X) / box.W, columns.length);
  return `${rows[i]}, ${columns[j]}\n${values[i * columns.length + j]}`;
}

/**
 * Returns the tooltip component. Its content is a text node, never markup.
 * @param {Chart} chart
 * @param {Series[]} layers
 * @returns {object}
 */
function tooltip(chart, layers) {
  let pointer = [0, 0];
  chart.getZr().on("mousemove", (event) => { pointer = [event.offsetX, event.offsetY]; });
  /** @type {(item: {seriesIndex: number, dataIndex: number}) => HTMLElement} */
  const formatter = ({ seriesIndex, dataIndex }) => {
    const { name, value } = layers[seriesIndex].data[dataIndex];
    const cells = value[2]?.cells;
    const node = document.createElement("div");
    node.className = "tropical-tip";
    node.style.cssText = `white-space:pre-wrap;overflow-wrap:anywhere;width:max-content;max-width:360px;color:#1b1f24;font:13px/1.4 ${FONT}`;
    node.textContent = cells ? cellTip(cells, chart.convertFromPixel({ gridIndex: 0 }, pointer)) : name ?? "";
    return node;
  };
  return { trigger: "item", confine: true, borderColor: "#8a939e", padding: [5, 8], transitionDuration: 0, formatter };
}

/**
 * Narrows the view about its centre by a factor; 0 shows the whole.
 * @param {Chart} chart
 * @param {number} factor
 */
function zoomBy(chart, factor) {
  const ranges = /** @type {{start: number, end: number}[]} */ (chart.getOption().dataZoom);
  const batch = ranges.map(({ start, end }, dataZoomIndex) => {
    const span = Math.max(4, Math.min(100, (end - start) / factor));
    const from = Math.max(0, Math.min(100 - span, (start + end - span) / 2));
    return { dataZoomIndex, start: from, end: from + span };
  });
  chart.dispatchAction({ type: "dataZoom", batch });
}

/**
 * Returns the buttons, which show while the pointer or the focus is in the picture.
 * @param {HTMLElement} picture
 * @param {HTMLImageElement} image
 * @param {Chart} chart
 * @returns {HTMLElement}
 */
function buttons(picture, image, chart) {
  const bar = document.createElement("div");
  bar.style.cssText = "position:absolute;top:6px;right:6px;display:flex;gap:3px;opacity:0";
  const save = () => Object.assign(document.createElement("a"), { href: image.src, download: "picture.svg" }).click();
  /** @type {[string, string, () => void][]} */
  const tools = [
    ["+", "Zoom in (or Ctrl and the wheel; drag to move)", () => zoomBy(chart, 1.6)],
    ["−", "Zoom out", () => zoomBy(chart, 1 / 1.6)],
    ["Fit", "Show the whole picture", () => zoomBy(chart, 0)],
    ["SVG", "Save as SVG", save],
  ];
  for (const [textContent, title, onclick] of tools) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent, title, ariaLabel: title, onclick });
    button.style.cssText = `min-width:24px;height:24px;margin:0;padding:0 6px;border:1px solid #8a939e;border-radius:4px;background:#fff;color:#1b1f24;font:12px ${FONT};cursor:pointer`;
    bar.append(button);
  }
  for (const [type, opacity] of Object.entries({ pointerenter: "1", focusin: "1", pointerleave: "0", focusout: "0" })) {
    picture.addEventListener(type, () => { bar.style.opacity = opacity; });
  }
  return bar;
}

/**
 * Draws the live form of a picture. If that fails, the image is left as it was.
 * @param {Library} echarts
 * @param {HTMLElement} picture
 * @returns {Chart | undefined}
 */
function draw(echarts, picture) {
  const image = picture.querySelector("img");
  const source = picture.querySelector('script[type="application/json"]');
  if (!image || !source) return undefined;
  const cover = document.createElement("div");
  const stage = cover.appendChild(document.createElement("div"));
  cover.style.cssText = "position:absolute;inset:0;background:#fff;border-radius:6px";
  stage.style.cssText = "width:100%;height:100%";
  cover.ariaHidden = "true";
  // ECharts would swallow the plain wheel, which is for scrolling the page.
  cover.addEventListener("wheel", (event) => { if (!event.ctrlKey) event.stopPropagation(); }, { capture: true, passive: true });
  cover.addEventListener("mousewheel", (event) => { if (!(/** @type {WheelEvent} */ (event).ctrlKey)) event.stopPropagation(); }, { capture: true, passive: true });
  picture.append(cover);
  try {
    const option = JSON.parse(source.textContent ?? "");
    const chart = echarts.init(stage, undefined, { renderer: "svg" });
    for (const zoom of option.dataZoom) Object.assign(zoom, { minSpan: 4, preventDefaultMouseMove: false });
    const layers = option.series.map((/** @type {Series} */ series) => ({ ...series, data: series.data ?? [] }));
    chart.setOption({ ...option, tooltip: tooltip(chart, layers), series: layers.map(liveSeries) });
    // Jupyter's style sheets resize every svg element in an output.
    stage.querySelector("svg")?.style.setProperty("max-width", "none");
    picture.append(buttons(picture, image, chart));
    picture.dataset.live = "true";
    return chart;
  } catch (error) {
    cover.remove();
    console.error("tropical: the picture stays static:", error);
    return undefined;
  }
}

/**
 * Sets window.tropicalCharts, once for a page. A picture is drawn when it first
 * has a size, so one in a hidden frame of a player costs nothing.
 * @param {(exports: object, module: object) => void} load runs ECharts
 */
function startCharts(load) {
  if (window.tropicalCharts) return;
  const echarts = /** @type {Library} */ ({});
  load(echarts, {});
  /** @type {Map<Element, Chart | undefined>} */
  const charts = new Map();
  const watcher = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      if (contentRect.width === 0 || contentRect.height === 0) continue;
      if (charts.has(target)) charts.get(target)?.resize();
      else charts.set(target, draw(echarts, /** @type {HTMLElement} */ (target)));
    }
  });
  /** @param {Element} picture */
  const release = (picture) => {
    charts.get(picture)?.dispose();
    charts.delete(picture);
    watcher.unobserve(picture);
    picture.querySelectorAll(":scope > div").forEach((part) => part.remove());
    picture.removeAttribute("data-live");
  };
  const upgrade = () => {
    [...charts.keys()].filter((picture) => !picture.isConnected).forEach(release);
    document.querySelectorAll(".tropical-picture:not([data-live])").forEach((picture) => watcher.observe(picture));
  };
  window.tropicalCharts = { upgrade };
  document.addEventListener("DOMContentLoaded", upgrade);
  upgrade();
}
