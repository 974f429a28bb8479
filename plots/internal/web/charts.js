// Lays a live ECharts drawing over the image of each picture. The image stays
// underneath: it sets the size, carries the alt text, and shows if this fails.

/**
 * A mark of a scene; see scene/echarts.go.
 * @typedef {{d?: string, t?: string, p?: boolean, f?: string, s?: string, w?: number, h?: number[],
 *   u?: number[], z?: number, b?: boolean, a?: number}} Shape
 * @typedef {import("echarts").ECharts} Chart
 * @typedef {typeof import("echarts")} Library
 * @typedef {import("echarts").CustomSeriesRenderItem} Renderer
 * @typedef {{name: string, data: {name?: string, value: [number, number, Shape?]}[]}} Layer
 * @typedef {Record<string, any>} Part a part of an ECharts option; see scene/live.go
 */

const WIDTH = 700;
const FONT = "Helvetica Neue,Arial,DejaVu Sans,sans-serif";
const INK = "#1b1f24", MUTED = "#566070", GRAY = "#8a939e", RULE = "#d5dae0";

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
    fill: shape.f ?? "none", stroke: shape.s ?? "none",
    lineWidth: shape.w ?? 0, lineDash: shape.h ?? false, lineJoin: "round", strokeNoScale: !shape.p,
  };
  return { ...place, type: "path", shape: { pathData: shape.d }, style };
}

/**
 * Turns a layer into a series that follows the zoom as its name says.
 * @param {Layer} layer
 * @param {number} index
 * @returns {object}
 */
function layerSeries({ name, data }, index) {
  const followsX = name !== "frame" && name !== "y";
  const followsY = name !== "frame" && name !== "x";
  /** @type {Renderer} */
  const renderItem = (params, api) => {
    const { name: tip, value: [x, y, shape = {}] } = data[params.dataIndex];
    if (name === "frame") {
      const still = { ...element(shape, [x, y], [1, 1]), silent: !tip, z2: params.dataIndex };
      return /** @type {ReturnType<Renderer>} */ (still);
    }
    const here = api.coord([x, y]), next = api.coord([x + 1, y + 1]);
    const position = [followsX ? here[0] : x, followsY ? here[1] : y];
    const zoom = [followsX ? next[0] - here[0] : 1, followsY ? next[1] - here[1] : 1];
    const anchored = shape.p || shape.t !== undefined;
    const box = /** @type {{type: string, x: number, y: number, width: number, height: number}} */ (params.coordSys);
    const ignore = (name === "x" && (here[0] < box.x - 1 || here[0] > box.x + box.width + 1)) ||
      (name === "y" && (here[1] < box.y - 1 || here[1] > box.y + box.height + 1));
    const drawn = element(shape, position, anchored && name !== "diagram" ? [1, 1] : zoom);
    return /** @type {ReturnType<Renderer>} */ ({ ...drawn, ignore, silent: !tip, z2: params.dataIndex });
  };
  return {
    type: "custom", renderItem, z: index + 1, clip: followsX && followsY, progressive: 0,
    coordinateSystem: name === "frame" ? "none" : "cartesian2d",
    data: data.map(({ name: tip, value }) => ({ value: [value[0], value[1]], tip })),
  };
}

/**
 * Writes a number with a real minus sign.
 * @param {number} value
 * @param {number} digits
 */
function written(value, digits) {
  const rounded = Number(value.toPrecision(digits)), size = Math.abs(rounded);
  return (size >= 1e10 || (size < 1e-4 && size > 0) ? rounded.toExponential() : `${rounded}`).replaceAll("-", "−");
}

/**
 * Gives an axis the look of the still picture.
 * @param {Part} axis
 * @param {number[]} [labelled] the least and the greatest value that get a label
 * @returns {Part}
 */
function styledAxis(axis, [least, greatest] = [-Infinity, Infinity]) {
  const label = { color: MUTED, hideOverlap: true, ...axis.axisLabel };
  const splitLine = { ...axis.splitLine, lineStyle: { color: RULE, width: 0.7 } };
  if (axis.type === "category") {
    return { ...axis, splitLine, axisLabel: label, axisTick: { show: false },
      axisLine: { show: false, onZero: false } };
  }
  // The ends of a linear axis are not round. A logarithmic one may have no other tick.
  const ends = axis.type === "log";
  /** @param {number} value */
  const formatter = (value) => (value < least || value > greatest ? "" : written(value, ends ? 3 : 12));
  return {
    ...axis, splitLine, axisTick: { show: false }, axisLine: { show: true, onZero: false, lineStyle: { color: GRAY } },
    axisLabel: { ...label, formatter, showMinLabel: ends, showMaxLabel: ends },
  };
}

/**
 * Completes a series that ECharts draws by itself. Its texts come from functions, since
 * ECharts would read braces in a template.
 * @param {Part} series
 * @param {Part[]} shades
 * @returns {Part}
 */
function realSeries(series, shades) {
  if (series.type !== "heatmap") {
    const label = series.label && { ...series.label, formatter: (/** @type {Part} */ item) => item.data.text ?? "" };
    return { ...series, label, labelLayout: { hideOverlap: true }, showAllSymbol: true,
      z: series.type === "bar" ? 2 : 3 };
  }
  const inks = new Map(shades.map((shade) => [shade.value, shade.ink]));
  /** @type {(cell: any[]) => Part} */
  const labelled = (cell) => ({ value: cell, label: { color: inks.get(cell[2]) } });
  const label = { ...series.label, formatter: (/** @type {Part} */ item) => item.value[3] };
  return { ...series, label, progressive: 0, data: label.show ? series.data.map(labelled) : series.data };
}

/**
 * Returns the tooltip component. Its content is a text node, never markup.
 * @param {Part} option
 * @returns {Part}
 */
function tooltip(option) {
  /** @type {(item: Part) => string} */
  const textOf = ({ seriesType, seriesIndex, data, value }) => {
    if (seriesType === "heatmap") {
      return `${option.yAxis[0].data[value[1]].tip}, ${option.xAxis[0].data[value[0]].tip}\n${value[3]}`;
    }
    const point = () => `(${written(value[0], 6)}, ${written(value[1], 6)})`;
    return data.tip ?? [option.series[seriesIndex].name, point()].filter(Boolean).join("\n");
  };
  /** @type {(item: Part) => HTMLElement} */
  const formatter = (item) => {
    const node = Object.assign(document.createElement("div"), { className: "tropical-tip", textContent: textOf(item) });
    node.style.cssText = "white-space:pre-wrap;overflow-wrap:anywhere;width:max-content;max-width:360px;" +
      `color:${INK};font:13px/1.4 ${FONT}`;
    return node;
  };
  return { trigger: "item", confine: true, borderColor: GRAY, padding: [5, 8], transitionDuration: 0, formatter };
}

/**
 * Completes the option of one of our pictures.
 * @param {Part} option
 * @returns {Part}
 */
function ownOption(option) {
  const { legend, visualMap } = option, textStyle = { color: MUTED, fontSize: 12 };
  const shades = visualMap?.pieces ?? [];
  return {
    ...option, textStyle: { fontFamily: FONT }, tooltip: tooltip(option),
    grid: option.grid.map((/** @type {Part} */ grid) => ({ ...grid, borderColor: GRAY })),
    xAxis: option.xAxis.map((/** @type {Part} */ axis) => styledAxis(axis)),
    yAxis: option.yAxis.map((/** @type {Part} */ axis, /** @type {number} */ k) => styledAxis(axis,
      k ? undefined : option.labelled)),
    dataZoom: option.dataZoom.map((/** @type {Part} */ zoom) => ({ ...zoom, minSpan: 4,
      preventDefaultMouseMove: false })),
    legend: legend && { ...legend, textStyle, itemGap: 9 },
    visualMap: visualMap && {
      ...visualMap, type: "piecewise", dimension: 2, seriesIndex: 0, textStyle, padding: 0, align: "left",
      itemSymbol: "rect", itemWidth: 14, itemHeight: 14, itemGap: 7, textGap: 6,
    },
    series: option.series.map((/** @type {any} */ series, /** @type {number} */ k) =>
      (series.type === "custom" ? layerSeries(series, k) : realSeries(series, shades))),
  };
}

// The settings of a user's own chart that may hold a function. A name or a title never does.
const FUNCTIONS =
  /^(?:.*[fF]ormatter|renderItem|symbol|symbolSize|color|position|min|max|interval|sort|animationDelay.*)$/;

/**
 * Has ECharts draw a user's tooltip as text, since names from data may end up in it. Line breaks
 * stay, and the tags that would only have formatted it are left out.
 * @param {Part} tip
 * @returns {Part}
 */
function textTooltip(tip) {
  const plain = (/** @type {unknown} */ text) => `${text instanceof Node ? text.textContent : text ?? ""}`
    .replace(/<br\s*\/?>|<\/(?:div|p)>/gi, "\n").replace(/<\/?(?:b|i|em|strong|span|div|p)(?:\s[^<>]*)?>/gi, "").trim();
  const { formatter } = tip;
  const guarded = typeof formatter === "function" ? (/** @type {unknown[]} */ ...args) => plain(formatter(...args))
    : formatter && plain(formatter);
  return { ...tip, renderMode: "richText", confine: true, formatter: guarded };
}

/**
 * Reads a value of a user's own option, in which go-echarts marks a function as __f__…__f__.
 * It also guards the places where ECharts would take text for markup, or for an address to open.
 * @param {string} key
 * @param {any} value
 */
function foreignValue(key, value) {
  if (typeof value === "string") {
    const code = FUNCTIONS.test(key) && /^__f__(.*)__f__$/s.exec(value);
    if (code) return new Function(`return (${code[1]})`)();
    return /^(?:sub)?link$/.test(key) && !/^https?:/i.test(value) ? undefined : value;
  }
  if (key === "tooltip" && value instanceof Object) return Array.isArray(value) ? value.map(textTooltip) : textTooltip(value);
  if (key === "dataView") return JSON.parse(JSON.stringify(value).replaceAll("<", "&lt;"));
  return value;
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
  bar.className = "tropical-tools";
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
 * Draws the live form of a picture, WIDTH pixels wide. If that fails, the image is left as it was.
 * @param {Library} echarts
 * @param {HTMLElement} picture
 * @returns {Chart | undefined}
 */
function draw(echarts, picture) {
  const image = picture.querySelector("img");
  const source = picture.querySelector('script[type="application/json"]')?.textContent;
  if (!image || !source) return undefined;
  const cover = Object.assign(document.createElement("div"), { className: "tropical-live", ariaHidden: "true" });
  const stage = cover.appendChild(document.createElement("div"));
  cover.style.cssText = "position:absolute;inset:0;overflow:hidden;background:#fff;border-radius:6px";
  // ECharts would swallow the plain wheel, which is for scrolling the page.
  for (const type of ["wheel", "mousewheel"]) {
    cover.addEventListener(type, (event) => {
      if (!(/** @type {WheelEvent} */ (event).ctrlKey)) event.stopPropagation();
    }, { capture: true, passive: true });
  }
  picture.append(cover);
  try {
    const option = JSON.parse(source), height = option.height ?? Number(image.getAttribute("height"));
    stage.style.cssText = `width:${WIDTH}px;height:${height}px;transform-origin:0 0`;
    const chart = echarts.init(stage, undefined, { renderer: "svg", width: WIDTH, height });
    chart.setOption({ animation: false, ...(option.foreign ? JSON.parse(source, foreignValue).foreign : ownOption(option)) });
    // Jupyter's style sheets resize every svg element in an output.
    stage.querySelector("svg")?.style.setProperty("max-width", "none");
    if (option.foreign) picture.style.aspectRatio = `${WIDTH} / ${height}`;
    else picture.append(buttons(picture, image, chart));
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
      if (!charts.has(target)) charts.set(target, draw(echarts, /** @type {HTMLElement} */ (target)));
      charts.get(target)?.getDom().style.setProperty("transform", `scale(${contentRect.width / WIDTH})`);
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
