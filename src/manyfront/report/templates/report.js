// The filters, and the panel that a cell opens. Users' text only ever goes into text nodes.
"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const [BLUE, RED, GREY] = ["#0072b2", "#d55e00", "#999"];

function make(tag, attributes, ...children) {
  const drawn = ["svg", "g", "text", "line", "circle", "polyline", "title"].includes(tag);
  const element = drawn
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}
const paragraph = (...words) => make("p", {}, ...words);
const label = (x, y, words, anchor = "middle", more = {}) =>
  make("text", { x, y, "text-anchor": anchor, ...more }, words);
const line = ([x1, y1], [x2, y2], stroke = "#444", more = {}) =>
  make("line", { x1, y1, x2, y2, stroke, ...more });
const shortened = (words, most) =>
  words.length <= most ? words : `${words.slice(0, most / 2)}…${words.slice(1 - most / 2)}`;

// The two ends of an axis, with as many digits as place them to a twentieth of its length.
function ends(low, high) {
  const spelled = (value, digits) => {
    const rounded = Number(value.toPrecision(digits)), size = Math.abs(rounded);
    return size >= 1e6 || (size && size < 1e-3) ? rounded.toExponential() : String(rounded);
  };
  let digits = 3;
  const isOff = (value) => Math.abs(value.toPrecision(digits) - value) > (high - low) / 20;
  while (digits < 14 && low !== high && [low, high].some(isOff)) digits++;
  return [spelled(low, digits), spelled(high, digits)];
}

function cellAt(key) {
  const [s, row, column] = key.split(".").map(Number);
  const sheet = data.sheets[s], grid = data.grids[sheet.grid];
  const [problem, objectives] = grid.cases[row];
  return { key, sheet, grid, row, column, problem, objectives, algorithm: grid.algorithms[column] };
}

// Filters

function filter() {
  const [problem, count, indicator] = ["problem", "objectives", "indicator"].map((id) => byId(id).value);
  const matches = (name, counts) => (!problem || name === problem) && (!count || counts.includes(count));
  const figures = all("main figure");
  for (const figure of figures) {
    // Rows that sum up all the instances would mislead beside a few of them.
    const rows = all("tbody tr", figure);
    for (const row of rows) row.hidden = !matches(row.dataset.problem, row.dataset.m?.split(" ") ?? []);
    for (const block of all("tbody", figure)) block.hidden = all("tr", block).every((row) => row.hidden);
    const cases = JSON.parse(figure.dataset.cases), about = figure.dataset.indicators;
    const hasInstance =
      (!problem && !count) || rows.some((row) => !row.hidden) || cases.some(([name, m]) => matches(name, [`${m}`]));
    figure.hidden = !hasInstance || Boolean(indicator && about && !about.split(" ").includes(indicator));
  }
  for (const cell of all("tr[data-m*=' '] [data-cell]"))
    cell.classList.toggle("dim", Boolean(count) && `${cellAt(cell.dataset.cell).objectives}` !== count);
  for (const section of all("main section")) section.hidden = all("figure", section).every((each) => each.hidden);
  const shown = figures.filter((each) => !each.hidden).length;
  byId("status").textContent =
    problem || count || indicator
      ? `${shown} of ${figures.length} tables and figures match.`
      : "Choose a value in a table for its seeds and its front.";
}

// The panel of a cell

const seedsOf = (runs) => runs.split(",").map((text) => (text === "" ? NaN : Number(text)));

function summary({ sheet, row, column, algorithm }) {
  const [runs, centre, spread, outcome, p] = sheet.cells[row][column];
  const seeds = seedsOf(runs), feasible = seeds.filter(Number.isFinite).length;
  const words = [
    feasible
      ? `The ${sheet.summary} ${sheet.title} is ${centre} (${sheet.spread} ${spread}); ${sheet.larger ? "larger" : "smaller"} is better.`
      : "",
    feasible < seeds.length ? `${feasible} of ${seeds.length} runs found a feasible solution.` : "",
  ];
  if (outcome) {
    const relation = { "+": "significantly worse than", "-": "significantly better than", "=": "not significantly different from" };
    words.push(`${algorithm} is ${relation[outcome]} ${sheet.subject} (p = ${p}${sheet.holm ? ", with Holm's correction" : ""}).`);
  }
  return paragraph(words.join(" ").trim());
}

function printedValue({ key }) {
  const printed = data.printed[key];
  if (!printed) return [];
  const verdicts = { agrees: "They agree", better: "Ours is better", worse: "Ours is worse", inconclusive: "The runs vary too much to tell" };
  const deviation = printed.deviation ? ` (${printed.deviation})` : "";
  const parts = [
    make("h3", {}, "The printed value"),
    paragraph(`Table ${printed.table} prints ${printed.value}${deviation}, and ours is ${printed.ratio} times that. ${verdicts[printed.verdict]}.`),
  ];
  if (printed.verdict !== "agrees") {
    const known = Object.hasOwn(data.causes, printed.cause);
    const [status, evidence] = known ? data.causes[printed.cause] : [];
    const words = known ? [make("b", {}, `Cause (${status}): ${printed.cause}.`), ` ${evidence}`] : ["No cause is known."];
    parts.push(make("p", { class: "caution", id: "cause" }, ...words));
  }
  return parts;
}

// A row of dots for each algorithm on the cell's instance.
function strips({ key, sheet, grid, row, column }, width) {
  const samples = sheet.cells[row].map(([runs]) => seedsOf(runs));
  const printed = Number(data.printed[key]?.value ?? NaN);
  const values = [...samples.flat(), printed].filter(Number.isFinite).sort((a, b) => a - b);
  if (!values.length) return [];
  const [low, high] = [values[0], values.at(-1)], wide = low > 0 && high > 8 * low;
  const warp = wide ? Math.log : (value) => value;
  const names = grid.algorithms.map((name) => shortened(name, 20));
  const left = 14 + 7.5 * Math.max(...names.map((name) => name.length)), right = width - 8;
  const x = (value) => left + (right - left) * (high > low ? (warp(value) - warp(low)) / (warp(high) - warp(low)) : 0.5);
  const bottom = 20 * samples.length + 4, [from, to] = ends(low, high);
  const picture = make("svg", { width, height: bottom + 20, id: "strips", role: "img", "aria-label": "Each algorithm's runs" });
  samples.forEach((seeds, i) => {
    const y = 20 * i + 12, fill = i === column ? RED : GREY;
    picture.append(label(left - 10, y + 4, names[i], "end", { "font-weight": i === column ? 700 : 400 }));
    seeds.forEach((value, seed) => {
      const place = { cx: x(value), cy: y + (((seed * 5) % 9) - 4), r: 2.5, fill, opacity: 0.65 };
      if (Number.isFinite(value)) picture.append(make("circle", place, make("title", {}, `Seed ${seed + 1}: ${value}`)));
    });
    if (i === column && Number.isFinite(printed)) picture.append(line([x(printed), y - 9], [x(printed), y + 9], BLUE, { "stroke-width": 2.5 }));
  });
  picture.append(line([left, bottom], [right, bottom]), label(left, bottom + 15, from, "start"), label(right, bottom + 15, to, "end"));
  const remarks = [wide ? "The scale is logarithmic." : "", Number.isFinite(printed) ? "The blue line is the printed value." : ""];
  return [picture, paragraph(make("small", {}, remarks.join(" ").trim()))];
}

function seedList({ sheet, row, column }) {
  const runs = sheet.cells[row][column][0].split(",");
  return make("ol", { id: "seeds" }, ...runs.map((text) => make("li", {}, text || "infeasible")));
}

// Each takes points whose coordinates run from 0 to 1, and each axis's name and ends.
function plane(points, axes, width) {
  const [left, right, top, bottom] = [70, width - 12, 24, 250];
  const at = ([a, b]) => [left + 6 + a * (right - left - 12), bottom - 6 - b * (bottom - top - 12)];
  const [across, up] = axes;
  return [
    line([left, bottom], [right, bottom]), line([left, top], [left, bottom]),
    label(left, bottom + 15, across.low, "start"), label(right, bottom + 15, across.high, "end"),
    label(left - 5, bottom - 2, up.low, "end"), label(left - 5, top + 10, up.high, "end"),
    label((left + right) / 2, bottom + 32, across.name), label(4, top - 10, up.name, "start"),
    ...points.map(at).map(([cx, cy]) => make("circle", { cx, cy, r: 2.5, fill: BLUE })),
  ];
}

function space(points, axes, width) {
  const at = ([a, b, c]) => [width / 2 + 125 * (b - a), 170 + 42 * (a + b) - 140 * c];
  const tips = [[1.08, 0, 0], [0, 1.08, 0], [0, 0, 1.05]].map(at);
  const places = [[4, 280, "start"], [width - 4, 265, "end"], [width / 2, 14, "middle"]];
  return [
    ...tips.map((tip) => line(at([0, 0, 0]), tip, GREY)),
    ...axes.map(({ name, low, high }, m) => label(places[m][0], places[m][1], `${shortened(name, 20)}: ${low} to ${high}`, places[m][2])),
    ...points.map(at).map(([cx, cy]) => make("circle", { cx, cy, r: 2.5, fill: BLUE, opacity: 0.8 })),
  ];
}

function parallel(points, axes, width) {
  const spacing = width / axes.length, x = (m) => spacing * (m + 0.5), [top, bottom] = [22, 235];
  const path = (point) => point.map((value, m) => `${x(m)},${bottom - value * (bottom - top)}`).join(" ");
  return [
    ...points.map((point) => make("polyline", { points: path(point), fill: "none", stroke: BLUE, opacity: 0.45 })),
    ...axes.flatMap(({ name, low, high }, m) => [
      line([x(m), top], [x(m), bottom]), label(x(m), top - 6, high), label(x(m), bottom + 15, low),
      label(x(m), bottom + 34, shortened(name, 20), "middle", { "font-weight": 600 }),
    ]),
  ];
}

function front({ grid, row, column, problem, objectives, algorithm }, width) {
  const { seed, size, low, high, steps } = grid.fronts[row][column];
  const which = `${grid.typical}, which is seed ${seed}`;
  if (size === 0) return [paragraph("No run found a feasible solution.")];
  if (!steps) {
    const names = [algorithm, problem].map((name) => grid.quoted[name]).join(" ");
    const dashes = algorithm.startsWith("-") || problem.startsWith("-") ? "-- " : "";
    const command = `${grid.command} --objectives ${objectives} --seed ${seed} ${dashes}${names}`;
    return [paragraph(`This page does not hold it. This draws the solutions ${which}:`), make("pre", { id: "command" }, command)];
  }
  const bytes = Uint8Array.from(atob(steps), (character) => character.charCodeAt(0)), points = [];
  for (let at = 0; at < bytes.length; at += objectives) points.push([...bytes.slice(at, at + objectives)].map((step) => step / 255));
  const axes = grid.names[row].map((name, m) => {
    const [from, to] = ends(low[m], high[m]);
    return { name, low: from, high: to };
  });
  const longest = Math.max(...axes.flatMap((axis) => [shortened(axis.name, 20), axis.low, axis.high]).map((words) => words.length));
  if (objectives > 3) width = Math.max(width, objectives * (6.5 * longest + 6));
  const drawn = ({ 2: plane, 3: space }[objectives] ?? parallel)(points, axes, width);
  const picture = make("svg", { width, height: 286, id: "front", style: "max-width:none", role: "img", "aria-label": "The front" }, ...drawn);
  const count = points.length < size ? `${points.length} of the ${size}` : `The ${size}`;
  return [paragraph(`${count} final solutions ${which}. Each axis spans their range.`), make("div", { class: "scroll" }, picture)];
}

function show(key) {
  const cell = cellAt(key), dialog = byId("cell"), body = byId("cell-body");
  byId("cell-title").textContent = `${cell.algorithm} on ${cell.problem}, M=${cell.objectives}`;
  body.replaceChildren();
  dialog.showModal();
  const width = body.clientWidth - 16; // less a scroll bar that may come
  body.append(
    summary(cell), ...printedValue(cell),
    make("h3", {}, "Runs"), ...strips(cell, width),
    make("h3", {}, "Front"), ...front(cell, width),
    make("h3", {}, `${cell.sheet.title} by seed`), seedList(cell),
  );
  dialog.scrollTop = 0;
}

for (const cell of all("[data-cell]")) cell.tabIndex = 0;
for (const kind of ["click", "keydown"])
  document.querySelector("main").addEventListener(kind, (event) => {
    const cell = event.target.closest("[data-cell]");
    if (!cell || (kind === "keydown" && event.key !== "Enter")) return;
    event.preventDefault(); // or the same key would press the button that closes it
    show(cell.dataset.cell);
  });
byId("cell").addEventListener("click", ({ clientX: x, clientY: y, target }) => {
  const { left, right, top, bottom } = byId("cell").getBoundingClientRect();
  if (target === byId("cell") && (x < left || x > right || y < top || y > bottom)) byId("cell").close();
});
// A link in the contents must reach its table, also one that is filtered out.
document.querySelector("nav").addEventListener("click", (event) => {
  if (event.target.closest("a")) byId("filters").reset(), filter();
});
byId("filters").addEventListener("change", () => {
  filter();
  document.querySelector("main").scrollIntoView();
});
byId("filters").hidden = false;
filter();
