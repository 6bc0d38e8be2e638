// Reads the figures at a desktop's width and at a phone's, and leaves its findings in the page.
(() => {
  const flaws = [];
  const all = (parent, selector) => [...parent.querySelectorAll(selector)];
  const drawn = () => all(document, "figure").filter((figure) => !figure.closest("details:not([open])"));
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;

  function inspect(width) {
    document.body.style.width = `${width}px`;
    dispatchEvent(new Event("resize"));
    if (document.body.scrollWidth > document.body.clientWidth) flaws.push(`the page is wider than ${width}`);
    for (const svg of drawn().map((figure) => figure.querySelector("svg"))) {
      const flaw = (what) => flaws.push(`${svg.getAttribute("aria-label")} at ${width}: ${what}`);
      const frame = svg.getBoundingClientRect();
      const texts = all(svg, "text").map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
      if (/NaN|Infinity/.test(svg.outerHTML)) flaw("a number is missing");
      texts.forEach(({ text, box }, i) => {
        const outside = Math.max(frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom);
        if (outside > 2) flaw(`${text} is cut off`);
        texts.slice(0, i).filter((other) => overlap(box, other.box)).forEach((other) => flaw(`${text} covers ${other.text}`));
      });
    }
  }

  function saved(figure) {
    let address;
    HTMLAnchorElement.prototype.click = function () { address = this.href; };
    figure.querySelector("button").dispatchEvent(new Event("click"));
    const file = new DOMParser().parseFromString(decodeURIComponent(address.split(",")[1]), "image/svg+xml");
    if (!(file.documentElement instanceof SVGSVGElement) || file.querySelector("parsererror")) flaws.push("a saved figure is no SVG");
    return file.documentElement.textContent;
  }

  all(document, "details").at(-1)?.setAttribute("open", "");
  [360, 860].forEach(inspect);
  const found = JSON.stringify({
    text: document.body.innerText,
    requests: performance.getEntriesByType("resource").length,
    figures: drawn().map((figure) => ({
      title: figure.querySelector("h3").textContent,
      values: all(figure, "[data-value]").map((mark) => +mark.dataset.value),
      lengths: all(figure, "[data-value] > rect").map((bar) => bar.getBBox().width),
      points: all(figure, "[data-points]").map((path) => path.getAttribute("d").split("M").length - 1),
      saved: saved(figure),
    })),
    flaws,
  });
  const ascii = found.replace(/[^ -~]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
  document.body.dataset.probe = btoa(ascii);
})();
