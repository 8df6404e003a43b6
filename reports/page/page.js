"use strict";
// The page reads fully without this script, which adds selection in place, keys and zoom.
document.documentElement.classList.add("js");

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const targetOf = (link) => document.getElementById(link.hash.slice(1));
const centreOf = (box) => box.offsetLeft + box.offsetWidth / 2;

function select(why) {
  const schedule = why.closest(".schedule");
  for (const old of all(".selected, .current", schedule)) {
    old.classList.remove("selected", "current");
    old.removeAttribute("aria-current");
  }
  for (const part of [why, ...all(`[data-of="${why.id}"]`, schedule)]) part.classList.add("selected");
  for (const link of all(`a[href="#${why.id}"]`, schedule)) {
    const marked = link.closest("tr") || link;
    marked.classList.add("current");
    marked.setAttribute("aria-current", "true");
  }
  // One tab stop for the whole timeline; the arrow keys do the rest.
  const boxes = all(".box[href]", schedule);
  const stop = boxes.find((box) => box.classList.contains("current")) || boxes[0];
  for (const box of boxes) box.tabIndex = box === stop ? 0 : -1;
}

function reveal(why) {
  const path = document.querySelector(`.track [data-of="${why.id}"] p`);
  if (path) return path.closest(".picture").scrollIntoView({ block: "nearest" });
  const { top } = why.getBoundingClientRect();
  if (top < 0 || top > innerHeight - 200) why.scrollIntoView({ block: "nearest" });
}

function selectFromAddress() {
  const why = targetOf(location);
  if (why?.classList.contains("why")) {
    select(why);
    reveal(why);
  }
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]") || event.target.closest(".activations tr")?.querySelector("a");
  const why = link && targetOf(link);
  if (!why?.classList.contains("why")) return;
  event.preventDefault();
  select(why);
  reveal(why);
  history.replaceState(null, "", link.hash);
});

function neighbour(box, key) {
  const lanes = all(".lane", box.closest(".track")).map((lane) => all(".box[href]", lane)).filter((boxes) => boxes.length);
  const row = lanes.findIndex((boxes) => boxes.includes(box));
  const distance = (other) => Math.abs(centreOf(other) - centreOf(box));
  const nearest = (boxes) => boxes?.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  switch (key) {
    case "ArrowLeft": return lanes[row][lanes[row].indexOf(box) - 1];
    case "ArrowRight": return lanes[row][lanes[row].indexOf(box) + 1];
    case "ArrowUp": return nearest(lanes[row - 1]);
    case "ArrowDown": return nearest(lanes[row + 1]);
    case "Home": return lanes[row][0];
    case "End": return lanes[row].at(-1);
  }
}

document.addEventListener("keydown", (event) => {
  const box = event.target.closest?.(".box[href]");
  const next = box && !event.altKey && !event.ctrlKey && !event.metaKey && neighbour(box, event.key);
  if (!next) return;
  event.preventDefault();
  select(targetOf(next));
  next.focus();
});

function timeLabel(ns, step) {
  const [unit, size] = step >= 1e9 ? ["s", 1e9] : step >= 1e4 ? ["ms", 1e6] : ["us", 1e3];
  return ns / size + unit;
}

function redrawAxis(timeline, zoom) {
  const length = Number(timeline.dataset.length);
  let step = 1;
  for (let i = 0; length / step > 10 * zoom; i++) step *= [2, 2.5, 2][i % 3];
  const ticks = [];
  for (let at = 0; at + step / 2 < length; at += step) {
    const tick = document.createElement("span");
    tick.style.left = (100 * at) / length + "%";
    tick.textContent = timeLabel(at, step);
    ticks.push(tick);
  }
  timeline.querySelector(".axis").replaceChildren(...ticks);
}

for (const button of all("[data-zoom]")) {
  button.addEventListener("click", () => {
    const timeline = button.closest(".picture").querySelector(".timeline");
    const viewport = timeline.querySelector(".viewport");
    const chosen = timeline.querySelector(".box.current");
    const anchor = (chosen ? centreOf(chosen) : viewport.scrollLeft + viewport.clientWidth / 2) / viewport.scrollWidth;
    const zoom = Math.min(Math.max((timeline.style.getPropertyValue("--zoom") || 1) * button.dataset.zoom, 1), 256);
    timeline.style.setProperty("--zoom", zoom);
    redrawAxis(timeline, zoom);
    viewport.scrollLeft = anchor * viewport.scrollWidth - viewport.clientWidth / 2;
  });
}

all(".why.selected").forEach(select);
addEventListener("hashchange", selectFromAddress);
selectFromAddress();
