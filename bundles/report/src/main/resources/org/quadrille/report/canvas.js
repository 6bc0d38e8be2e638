"use strict";
// What all figures share. Every style is an attribute, so that a saved SVG looks the same alone.

// Okabe and Ito's colours, which stay apart under colour blindness. Lines differ in dash and mark too.
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000"];
const DASHES = [null, "7 3", "2 3", "9 3 2 3"];
const [INK, QUIET, RULE, ALARM] = ["#1c2430", "#566170", "#e3e7ec", "#d55e00"];
const FONT = "Helvetica, Arial, sans-serif";
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${FONT}`;

const widthOf = (text) => ruler.measureText(text).width;
const widest = (texts) => d3.max(texts, widthOf) ?? 0;
const brief = (value) => (value === null ? "undefined" : String(+value.toPrecision(5)));

/** The text, with its middle cut out if it is too wide: names often differ only at their ends. */
function fitted(text, room) {
  if (widthOf(text) <= room + 0.5) return text;
  const signs = [...text];
  const cut = (kept) => `${signs.slice(0, kept).join("")}…${signs.slice(-kept).join("")}`;
  let kept = Math.min(80, signs.length >> 1);
  while (kept > 1 && widthOf(cut(kept)) > room) kept--;
  return cut(kept);
}

function add(parent, tag, attributes) {
  const element = parent.append(tag);
  for (const [name, value] of Object.entries(attributes)) element.attr(name, value);
  return element;
}

function label(parent, text, x, y, anchor, room = Infinity) {
  const shown = fitted(text, room);
  const element = add(parent, "text", { x, y, dy: "0.34em", fill: INK, "text-anchor": anchor });
  element.text(shown);
  if (shown !== text) element.append("title").text(text);
  return element;
}

function segment(parent, x1, y1, x2, y2, stroke) {
  return add(parent, "line", { x1, y1, x2, y2, stroke });
}

/** The range of some values, a little wider, and never empty. */
function span(values, margin = 0.03) {
  const [low = 0, high = 1] = d3.extent(values);
  const pad = high > low ? (high - low) * margin : Math.abs(low) * 0.1 || 1;
  return [low - pad, high + pad];
}

/** Ticks with just enough digits to tell them apart, at any size and offset. */
function ticksOf(scale, count, whole) {
  if (scale.base) return logTicks(scale, count);
  const values = scale.ticks(count).filter((value) => !whole || Number.isInteger(value));
  const size = d3.max(values, Math.abs);
  const step = Math.abs(d3.tickStep(...scale.domain(), count));
  const digits = d3.precisionRound(step, size + step);
  const remote = size < 1e-3 || (size >= 1e6 && digits < 6);
  const format = d3.format(remote ? `.${digits}~e` : `,.${whole ? 0 : d3.precisionFixed(step)}f`);
  return values.map((value) => ({ value, text: value ? format(value).replace("e+", "e") : "0" }));
}

function logTicks(scale, count) {
  const [low, high] = scale.domain();
  const decades = d3.range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)) + 1);
  const within = (steps) =>
    decades.flatMap((power) => steps.map((step) => +`${step}e${power}`)).filter((v) => v >= low && v <= high);
  const values = [[1], [1, 2, 5], d3.range(1, 10)].map(within).find((v) => v.length > 2) ?? d3.ticks(low, high, 3);
  const every = Math.ceil(values.length / (count + 2));
  const text = (v) => d3.format(v >= 0.001 && v < 1e6 ? ",~r" : "~e")(v).replace("e+", "e");
  return values.filter((_, i) => i % every === 0).map((value) => ({ value, text: text(value) }));
}

/** Ticks that name categories, which stand at 0, 1, 2 and so on. A number's axis has none. */
function categoryTicks(categories, room) {
  return categories?.length ? categories.map((name, value) => ({ value, text: fitted(name, room) })) : undefined;
}

const categoryTicksBelow = (x, categories) => categoryTicks(categories, x(1) - x(0) - 7);

/** The range of an axis: a slot for each category, or else that of the values. */
const domainOf = (categories, values, margin) => (categories?.length ? [-0.5, categories.length - 0.5] : span(values, margin));

/** Steps of an irrational number spread the points of a category evenly over its slot. */
const jittered = (categories, value, k, step = 0.618034) => (categories?.length ? value + 0.6 * ((k * step) % 1) - 0.3 : value);

/** An axis under a plot, with grid lines up to its top. Labels that would collide are left out. */
function axisBelow(parent, x, top, bottom, title, ticks) {
  const [left, right] = x.range();
  let free = left - 10;
  for (const { value, text } of ticks ?? ticksOf(x, Math.max(3, (right - left) / 75))) {
    const half = widthOf(text) / 2;
    segment(parent, x(value), top, x(value), bottom + 3, RULE);
    if (x(value) - half < free || x(value) + half > right + 10) continue;
    label(parent, text, x(value), bottom + 13, "middle").attr("fill", QUIET);
    free = x(value) + half + 6;
  }
  segment(parent, left, bottom, right, bottom, QUIET);
  label(parent, title, (left + right) / 2, bottom + 31, "middle", right - left);
}

const sideTicks = (y) => categoryTicks(y.categories, 90) ?? ticksOf(y, Math.max(3, (y.range()[0] - y.range()[1]) / 45));
const sideMargin = (y) => widest(sideTicks(y).map((tick) => tick.text)) + 30;

/** Grid lines across a plot; with a title, also the axis at the figure's left edge. */
function axisBeside(parent, y, left, right, title) {
  const [bottom, top] = y.range();
  for (const { value, text } of sideTicks(y)) {
    segment(parent, left, y(value), right, y(value), RULE);
    if (title !== undefined) label(parent, text, left - 6, y(value), "end").attr("fill", QUIET);
  }
  if (title !== undefined) {
    label(parent, title, -(top + bottom) / 2, 8, "middle", bottom - top).attr("transform", "rotate(-90)");
  }
}

/** Draws a legend at the top, and returns its height. */
function legend(parent, names, left, width, swatch) {
  let [x, y] = [left, 9];
  names.forEach((name, i) => {
    const room = Math.min(widthOf(name), width - left - 32);
    if (x > left && x + room + 30 > width) [x, y] = [left, y + 19];
    swatch(add(parent, "g", { transform: `translate(${x},${y})` }), i);
    label(parent, name, x + 29, y, "start", room);
    x += room + 46;
  });
  return names.length ? y + 17 : 6;
}
