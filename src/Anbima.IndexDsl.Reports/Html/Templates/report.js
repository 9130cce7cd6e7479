// Adds values on hover, sorting and the menu's mark. The page is whole without it. Data only ever becomes textContent.
"use strict";
const language = document.documentElement.lang;
const isEnglish = language === "en";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function add(parent, tag, className, text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

// Values come as the digits of the result files, and only their marks change.
function showNumber(digits) {
  const [whole, decimals] = digits.split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, isEnglish ? "," : ".") + (decimals ? (isEnglish ? "." : ",") + decimals : "");
}

// Days count from 0001-01-01.
function showDate(day) {
  const iso = new Date((day - 719162) * 864e5).toISOString().slice(0, 10);
  return isEnglish ? iso : iso.split("-").reverse().join("/");
}

function readDays(steps) {
  let day = 0;
  return steps ? steps.split(" ").map(step => day += Number(step)) : [];
}

function watchChart(figure) {
  const { low, high, unit, mark } = figure.dataset;
  const days = readDays(figure.dataset.days), marked = new Set(readDays(figure.dataset.marked));
  const paths = all("path[data-values]", figure), span = days.at(-1) - days[0];
  const cursor = add(figure, "div", "cursor");
  let values, at = days.length - 1;

  function show(row) {
    values ??= paths.map(path => path.dataset.values.split(" "));
    at = Math.max(0, Math.min(days.length - 1, row));
    const x = span ? (days[at] - days[0]) / span : 0.5;
    const tip = add(cursor, "div", "tip");
    cursor.replaceChildren(tip);
    cursor.style.left = `${100 * x}%`;
    tip.setAttribute("role", "status");
    add(tip, "b", "", showDate(days[at]) + (marked.has(days[at]) ? ` · ${mark}` : ""));
    const points = paths.map((path, i) => ({ path, value: values[i][at] })).filter(p => p.value && !p.path.classList.contains("off"));
    for (const { path, value } of points.sort((a, b) => b.value - a.value)) {
      add(cursor, "i", path.classList[0]).style.top = `${100 * (high - value) / (high - low)}%`;
      const line = add(tip, "p", path.classList[0]);
      add(line, "span", "", path.dataset.name);
      add(line, "span", "n", showNumber(value) + (paths.length > 1 ? "" : unit.startsWith("%") ? unit : ` ${unit}`));
    }

    const place = cursor.getBoundingClientRect().left;
    tip.style.left = `${x < 0.5 && place + tip.offsetWidth + 16 < innerWidth ? 10 : Math.max(-tip.offsetWidth - 10, 4 - place)}px`;
  }

  function follow(event) {
    const box = figure.getBoundingClientRect(), day = days[0] + span * (event.clientX - box.left) / box.width;
    show(days.reduce((best, other, row) => Math.abs(other - day) < Math.abs(days[best] - day) ? row : best, 0));
  }

  figure.addEventListener("pointermove", follow);
  figure.addEventListener("pointerdown", follow);
  figure.addEventListener("pointerleave", event => event.pointerType === "touch" || cursor.replaceChildren());
  figure.addEventListener("blur", () => cursor.replaceChildren());
  figure.addEventListener("keydown", event => {
    const row = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: days.length - 1 }[event.key];
    if (row === undefined) return;
    event.preventDefault();
    show(row);
  });
  all(".legend button", figure.parentElement).forEach((button, i) =>
    button.addEventListener("click", () => button.setAttribute("aria-pressed", !paths[i].classList.toggle("off"))));
}

// Numbers sort from the highest first, and text from A. Cells without a number stay last either way.
function sortBy(heading) {
  const body = heading.closest("table").tBodies[0], column = heading.cellIndex, was = heading.getAttribute("aria-sort");
  const isNumber = [...body.rows].some(row => row.cells[column].dataset.order);
  const sign = (was ? was === "ascending" : isNumber) ? -1 : 1, collator = new Intl.Collator(language, { numeric: true });
  const compare = ({ dataset: { order: a }, textContent: first }, { dataset: { order: b }, textContent: second }) =>
    !isNumber ? sign * collator.compare(first, second) : a && b ? sign * (a - b) : !a - !b;
  for (const row of [...body.rows].sort((a, b) => compare(a.cells[column], b.cells[column]))) body.append(row);
  all("th", heading.parentElement).forEach(other => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
}

function markMenu() {
  const page = document.getElementById(location.hash.slice(1))?.closest("article") ?? document.querySelector("article");
  for (const link of all("nav a")) link.setAttribute("aria-current", link.hash === `#${page.id}` ? "page" : "false");
  document.querySelector("nav [aria-current=page]")?.scrollIntoView({ block: "nearest", inline: "center" });
}

all("figure").forEach(watchChart);
all("th").forEach(heading => heading.addEventListener("click", () => sortBy(heading)));
addEventListener("hashchange", markMenu);
markMenu();
