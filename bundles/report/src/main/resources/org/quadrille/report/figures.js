"use strict";
// Each kind of figure draws its data into an SVG of a given width, and returns the height it took.

/** Rows of bars, each with its interval. */
function bars(svg, { rows, kinds, title, least }, width) {
  const left = Math.min(widest(rows.map((row) => row.name)), width * 0.36) + 10;
  const numbers = rows.flatMap((row) => row.values.flatMap((bar) => [bar.value, bar.low, bar.high]));
  const [low, high] = d3.extent([0, least, ...numbers]);
  const notes = widest(rows.flatMap((row) => row.labels)) + 10;
  const x = d3.scaleLinear([low, high > low ? high : 1], [left, width - Math.max(notes, 16)]);
  const swatch = (g, i) => add(g, "rect", { x: 8, y: -6, width: 16, height: 12, fill: COLOURS[i] });
  const top = legend(svg, kinds, left - 8, width, swatch);
  const pitch = rows[0].values.length * 13 + 10;
  const bottom = top + rows.length * pitch;
  axisBelow(svg, x, top, bottom, title);
  rows.forEach((row, r) => {
    label(svg, row.name, left - 8, top + (r + 0.5) * pitch, "end", left - 10);
    row.values.forEach(({ value, low, high }, i) => {
      if (value === null) return;
      const y = top + r * pitch + 11.5 + i * 13;
      const bar = add(svg, "g", { "data-name": row.name, "data-kind": kinds[i], "data-value": value });
      const [from, to] = d3.extent([x(0), x(value)]);
      add(bar, "rect", { x: from, y: y - 6, width: to - from, height: 12, fill: COLOURS[i] });
      if (low !== null && x(high) - x(low) > 1) {
        add(bar, "path", { d: `M${x(low)},${y - 3}v6m0,-3H${x(high)}m0,-3v6`, stroke: INK, fill: "none" });
      }
      label(bar, row.labels[i], Math.max(to, x(high ?? value)) + 5, y, "start").attr("font-size", 11).attr("fill", QUIET);
      bar.append("title").text(`${row.name}: ${brief(value)}, from ${brief(low)} to ${brief(high)}`);
    });
  });
  segment(svg, x(0), top, x(0), bottom, QUIET);
  return bottom + 42;
}

/** Many points as one path, which keeps a page of scatter plots light. */
function dots(parent, points, colour, opacity) {
  const d = points.map(([x, y]) => `M${x.toFixed(1)},${y.toFixed(1)}h.01`).join("");
  const size = points.length > 300 ? 3 : points.length > 80 ? 4 : 6;
  return add(parent, "path", {
    d, stroke: colour, "stroke-opacity": opacity, "stroke-width": size, "stroke-linecap": "round", "data-points": points.length,
  });
}

/** Scatter plots that share their vertical axis, each perhaps with a curve or the diagonal. */
function scatter(svg, { panels, values, title, diagonal }, width) {
  const most = Math.max(1, Math.min(3, Math.floor(width / 165)));
  const columns = Math.ceil(panels.length / Math.ceil(panels.length / most));
  const height = panels.length > 1 ? (width < 500 ? 115 : 150) : Math.min(280, width - 80);
  const others = panels.flatMap((panel) => (diagonal ? panel.values : panel.curve?.y ?? []));
  const domain = span([...values, ...others]);
  const margin = sideMargin(d3.scaleLinear(domain, [height, 0]));
  const pitch = Math.min((width - margin) / columns, diagonal ? height * 1.3 : 560);
  panels.forEach((panel, p) => {
    const [left, top] = [margin + (p % columns) * pitch, 8 + Math.floor(p / columns) * (height + 52)];
    const x = d3.scaleLinear(diagonal ? domain : domainOf(panel.categories, [...panel.values, ...(panel.curve?.x ?? [])]), [left, left + pitch - 24]);
    const y = d3.scaleLinear(domain, [top + height, top]);
    const plot = add(svg, "g", { "data-name": panel.name });
    axisBeside(plot, y, ...x.range(), p % columns ? undefined : title);
    axisBelow(plot, x, top, top + height, panel.name, categoryTicksBelow(x, panel.categories));
    if (diagonal) segment(plot, left, top + height, x.range()[1], top, QUIET).attr("stroke-dasharray", "5 3");
    const points = d3.zip(panel.values, values).filter((point) => !point.includes(null));
    dots(plot, points.map(([a, b], k) => [x(jittered(panel.categories, a, k)), y(b)]), COLOURS[0], panel.curve && points.length > 80 ? 0.35 : 0.6);
    if (panel.curve) {
      const path = d3.line(([a]) => x(a), ([, b]) => y(b)).defined((point) => !point.includes(null));
      const means = d3.zip(panel.curve.x, panel.curve.y);
      // Categories have no order, so no line joins them.
      const pieces = panel.categories.length ? means.map(([a, b]) => [[a - 0.38, b], [a + 0.38, b]]) : [means];
      add(plot, "path", { d: pieces.map((piece) => path(piece)).join(""), fill: "none", stroke: ALARM, "stroke-width": 2.2 });
    }
  });
  return Math.ceil(panels.length / columns) * (height + 52);
}

/** A histogram, with a line at each quantile and at the limit. */
function histogram(svg, { edges, shares, marks, title }, width) {
  const y = d3.scaleLinear([0, d3.max(shares) * 100], [180, 0]).nice(4);
  const left = sideMargin(y);
  const x = d3.scaleLinear(span([...edges, ...marks.map((mark) => mark.value)], 0.01), [left, width - 16]);
  const taken = [];
  const placed = d3.sort(marks, (mark) => mark.value).map((mark) => {
    const half = widthOf(mark.name) / 2;
    const centre = Math.max(half, Math.min(width - half, x(mark.value)));
    const free = taken.findIndex((end) => end + 8 < centre - half);
    const row = free < 0 ? taken.length : free;
    taken[row] = centre + half;
    return { ...mark, centre, row };
  });
  const top = taken.length * 16 + 8;
  y.range([top + 180, top]);
  axisBeside(svg, y, ...x.range(), "% of values");
  axisBelow(svg, x, top + 180, top + 180, title);
  shares.forEach((share, i) => {
    const [from, to] = [x(edges[i]), x(edges[i + 1])];
    add(svg, "rect", { x: from, y: y(share * 100), width: Math.max(1, to - from - 0.6), height: y(0) - y(share * 100), fill: "#7fb8d8", "data-share": share });
  });
  for (const mark of placed) {
    segment(svg, x(mark.value), mark.row * 16 + 16, x(mark.value), y(0), mark.limit ? ALARM : INK)
      .attr("stroke-dasharray", mark.limit ? null : "4 3").attr("stroke-width", mark.limit ? 2 : 1).attr("data-value", mark.value);
  }
  for (const mark of placed) {
    label(svg, mark.name, mark.centre, mark.row * 16 + 8, "middle").attr("stroke", "#fff").attr("stroke-width", 4).attr("paint-order", "stroke");
  }
  return top + 222;
}

/** Curves, each perhaps with a band, on linear or logarithmic axes. */
function lines(svg, { curves, xTitle, yTitle, xCategories, yCategories, logX, logY, level }, width) {
  const scale = (log, categories, values) =>
    log ? d3.scaleLog(span(values.filter((v) => v > 0).map(Math.log)).map(Math.exp), [0, 1]) : d3.scaleLinear(domainOf(categories, values, 0.02), [0, 1]);
  const pen = (path, i) =>
    path.attr("fill", "none").attr("stroke", COLOURS[i % 7]).attr("stroke-width", 2).attr("stroke-dasharray", DASHES[i % 4]);
  const mark = (parent, i, x, y) =>
    add(parent, "path", { d: d3.symbol(d3.symbolsFill[i % 7], 42)(), transform: `translate(${x},${y})`, fill: COLOURS[i % 7] });
  const marked = curves.every((curve) => curve.dots || curve.x.length <= 20);
  const y = scale(logY, yCategories, [...(level ? [0.8 * level, 100] : []), ...curves.flatMap((c) => [...c.y, ...(c.low ?? []), ...(c.high ?? [])])]).range([250, 0]);
  y.categories = yCategories;
  const left = sideMargin(y);
  const top = legend(svg, curves.length > 1 ? curves.map((curve) => curve.name) : [], left, width, (g, i) => {
    if (curves[i].dots) return i ? mark(g, i, 12, 0) : dots(g, [[12, 0]], COLOURS[0], 0.8);
    pen(add(g, "path", { d: "M0,0h24" }), i);
    if (marked) mark(g, i, 12, 0);
  });
  const x = scale(logX, xCategories, curves.flatMap((curve) => curve.x)).range([left, width - 16]);
  y.range([top + 250, top]);
  axisBeside(svg, y, ...x.range(), yTitle);
  const budgets = d3.sort(new Set(curves.flatMap((curve) => curve.x))).map((value) => ({ value, text: d3.format(",")(value) }));
  const ticks = logX && budgets.length <= 12 ? budgets : ticksOf(x, Math.max(3, width / 90), budgets.every(({ value }) => Number.isInteger(value)));
  axisBelow(svg, x, top, top + 250, xTitle, categoryTicksBelow(x, xCategories) ?? ticks);
  if (level) segment(svg, left, y(level), width - 16, y(level), INK).attr("stroke-dasharray", "5 3");
  curves.forEach((curve, i) => {
    const at = d3.range(curve.x.length);
    const known = (values) => (k) => values[k] !== null && (!logY || values[k] > 0);
    const plot = add(svg, "g", { "data-name": curve.name });
    const place = (k) => [x(jittered(xCategories, curve.x[k], k)), y(jittered(yCategories, curve.y[k], k, 0.414214))];
    if (curve.dots) {
      // Later sets of dots differ in their shape too.
      const points = at.filter(known(curve.y)).map(place);
      return i ? points.forEach((point) => mark(plot, i, ...point)) : dots(plot, points, COLOURS[0], 0.7);
    }
    if (curve.low) {
      const band = d3.area((k) => x(curve.x[k]), (k) => y(curve.low[k]), (k) => y(curve.high[k])).defined(known(curve.low));
      add(plot, "path", { d: band(at), fill: COLOURS[i % 7], "fill-opacity": 0.18 });
    }
    pen(add(plot, "path", { d: d3.line((k) => x(curve.x[k]), (k) => y(curve.y[k])).defined(known(curve.y))(at) }), i);
    for (const k of marked ? at.filter(known(curve.y)) : []) {
      mark(plot, i, x(curve.x[k]), y(curve.y[k])).attr("data-value", curve.y[k])
        .append("title").text(`${curve.name} at ${curve.x[k]}: ${brief(curve.y[k])}`);
    }
  });
  return top + 292;
}

/** A shade for each output and input. Where rows are too many to name, only some are named. */
function shades(svg, { rows, columns }, width) {
  const left = Math.min(widest(rows.map((row) => row.name)), width * 0.3) + 10;
  const shown = columns.slice(0, Math.floor((width - left) / 17));
  const across = Math.min(70, (width - left - 4) / shown.length);
  const upright = widest(shown) > across - 6;
  const top = upright ? Math.min(widest(shown), 110) + 10 : 22;
  const down = Math.min(22, Math.max(600 / rows.length, 0.6));
  const shade = (share) => d3.interpolateBlues(0.03 + 0.97 * Math.max(0, Math.min(1, share)));
  shown.forEach((name, c) => {
    const centre = left + (c + 0.5) * across;
    if (upright) label(svg, name, 6 - top, centre, "start", 110).attr("transform", "rotate(-90)");
    else label(svg, name, centre, 10, "middle");
  });
  rows.forEach((row, r) => {
    const y = top + r * down;
    if (r % Math.ceil(14 / down) === 0) label(svg, row.name, left - 6, y + down / 2, "end", left - 10);
    shown.forEach((name, c) => {
      const share = row.values[c];
      if (share === null) return;
      add(svg, "rect", { x: left + c * across, y, width: across - 1, height: down > 8 ? down - 1 : down, fill: shade(share), "shape-rendering": "crispEdges", "data-value": share })
        .append("title").text(`${row.name}, ${name}: ${brief(share)}`);
      if (down >= 14 && across >= 30 && share >= 0.005) {
        label(svg, share.toFixed(2), left + (c + 0.5) * across, y + down / 2, "middle").attr("font-size", 11).attr("fill", share > 0.6 ? "#fff" : INK);
      }
    });
  });
  const bottom = top + rows.length * down + 12;
  d3.range(20).forEach((i) => add(svg, "rect", { x: left + 12 + i * 7, y: bottom, width: 7, height: 10, fill: shade(i / 19) }));
  label(svg, "0", left, bottom + 5, "start");
  label(svg, "1", left + 157, bottom + 5, "start");
  return bottom + 16;
}

/** For each input, its values in the runs that failed, above those in the runs that worked. */
function failures(svg, { panels }, width) {
  const columns = width > 520 && panels.length > 1 ? 2 : 1;
  const pitch = width / columns;
  panels.forEach((panel, p) => {
    const [left, top] = [(p % columns) * pitch + 50, 4 + Math.floor(p / columns) * 100];
    const x = d3.scaleLinear(domainOf(panel.categories, [...panel.worked, ...panel.failed]), [left, left + pitch - 70]);
    const plot = add(svg, "g", { "data-name": panel.name });
    axisBelow(plot, x, top, top + 50, panel.name, categoryTicksBelow(x, panel.categories));
    [["failed", ALARM, 0.9], ["worked", COLOURS[0], 0.4]].forEach(([lane, colour, opacity], i) => {
      const centre = top + 12 + 24 * i;
      label(plot, lane, left - 6, centre, "end").attr("fill", QUIET);
      // Steps of the golden ratio spread the points evenly over their lane.
      dots(plot, panel[lane].map((value, k) => [x(jittered(panel.categories, value, k, 0.414214)), centre + ((k * 0.618034) % 1) * 14 - 7]), colour, opacity);
    });
  });
  return Math.ceil(panels.length / columns) * 100;
}

const KINDS = { bars, scatter, histogram, lines, shades, failures };
