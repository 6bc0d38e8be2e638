"use strict";
// Draws each figure at the page's width, when it first can be seen.

const sectionOf = (figure) => figure.closest("details:not([open])");

function draw(figure) {
  const width = Math.floor(figure.clientWidth);
  if (sectionOf(figure) || width === 0 || figure.dataset.drawn === String(width)) return;
  const title = figure.querySelector("h3").textContent;
  const svg = d3.create("svg").attr("font-family", FONT).attr("font-size", 12).attr("role", "img").attr("aria-label", title);
  add(svg, "rect", { width: "100%", height: "100%", fill: "#fff" });
  const height = KINDS[figure.dataset.kind](svg, JSON.parse(figure.querySelector("script").textContent), width);
  svg.attr("viewBox", `0 0 ${width} ${height}`).attr("width", width).attr("height", height);
  d3.select(figure).selectAll("svg, button").remove();
  figure.append(svg.node());
  d3.select(figure).append("button").text("Save SVG").on("click", () => save(svg.node(), title));
  figure.dataset.drawn = width;
}

function save(svg, title) {
  const link = document.createElement("a");
  link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  link.download = `${title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.svg`;
  link.click();
}

const drawAll = () => document.querySelectorAll("figure").forEach(draw);

addEventListener("toggle", drawAll, true);
addEventListener("resize", drawAll);
drawAll();
