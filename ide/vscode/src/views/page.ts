// The page inside a view's panel. It draws with the IDE's own code.

import { drawChart, MOST_FIGURES } from "../../../web/src/chart/layout";
import { type Chart, captionsOf } from "../../../web/src/chart/model";
import { baseName, debounced, make } from "../../../web/src/dom";
import { drawFlow } from "../../../web/src/flow";
import { functionName, locale, say } from "../../../web/src/labels";
import { drawListing, linesOf } from "../../../web/src/listing";
import { type DeskCheck, drawRow } from "../../../web/src/stepping/desk-check";
import { drawTree } from "../../../web/src/tree";
import { Zoom } from "../../../web/src/zoom";
import { translate } from "../labels";
import type { FromPage, ToPage, View } from "./messages";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const panel = acquireVsCodeApi();
const view = document.documentElement.dataset.view as View;
const pane = make("main");
const zoom = new Zoom(pane);
const levels = [0, 2].map((each) => make("option", { value: String(each) }, `-O${each}`));
const level = make("select", { title: say("level"), onchange: choose }, ...levels);
const checks = make("input", { type: "checkbox", checked: true, onchange: choose });
const input = make("textarea", { rows: 3, oninput: debounced(300, choose) });
const inputLabel = make(
  "label",
  { className: "input", hidden: true },
  translate("traceInput", locale),
  input,
);

function choose(): void {
  const choices = { level: Number(level.value), hidesChecks: !checks.checked, input: input.value };
  panel.postMessage({ type: "choices", ...choices });
}

function drawCharts(charts: Chart[], file: string): Node[] {
  return charts.flatMap((chart) => {
    const heading = make("h3", {}, functionName(chart.name));
    const size = captionsOf(chart.steps).length;
    if (size > MOST_FIGURES) return [heading, make("p", {}, say("flowTooLarge", size))];
    const { picture, figures } = drawChart(chart);
    for (const [caption, figure] of figures) {
      if (caption.line > 0 && baseName(caption.file) === file) figure.dataset.line = String(caption.line);
    }
    return [heading, picture];
  });
}

function drawDeskCheck({ rows, isCut, errors }: DeskCheck & { errors: string }): Node[] {
  const columns = ["line", "statement", "changes", "output"] as const;
  const headings = make("tr", {}, ...columns.map((label) => make("th", {}, say(label))));
  const body = make("tbody");
  for (const row of rows) {
    const element = body.appendChild(drawRow(row));
    if (/^\d+$/.test(row.line)) element.dataset.line = row.line;
  }
  const note = make("p", {}, isCut ? say("deskCheckCut", rows.length) : "");
  return [make("table", {}, make("thead", {}, headings), body), note, failure(errors)];
}

function failure(text: string): HTMLElement {
  return make("pre", { className: "failed" }, text);
}

function draw(text: string, file: string): Node[] {
  switch (view) {
    case "flowchart":
      return drawCharts(JSON.parse(text), file);
    case "deskCheck":
      return drawDeskCheck(JSON.parse(text));
    case "tree":
      return drawTree(text);
    case "cfg":
      return drawFlow(linesOf(text, file, view));
    case "parse":
    case "ast":
      return [make("pre", {}, text)];
    default:
      return drawListing(linesOf(text, file, view));
  }
}

function light(line: number): Element | undefined {
  for (const element of pane.querySelectorAll(".lit")) element.classList.remove("lit");
  const lit = pane.querySelectorAll(`[data-line="${line}"]`);
  for (const element of lit) element.classList.add("lit");
  return lit[0];
}

function followTheme(): void {
  const isLight = /light/.test(document.body.dataset.vscodeThemeKind ?? "");
  document.documentElement.dataset.theme = isLight ? "light" : "dark";
}

let clickedLine = 0;

pane.onclick = ({ target }) => {
  clickedLine = Number((target as Element).closest("[data-line]")?.getAttribute("data-line"));
  if (clickedLine && !getSelection()?.toString()) panel.postMessage({ type: "goTo", line: clickedLine });
};

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.type === "content") {
    inputLabel.hidden = view !== "deskCheck" || !data.mayRead;
    pane.replaceChildren(...(data.succeeded ? draw(data.text, data.file) : [failure(data.text)]));
    zoom.fitUnlessChosen();
  }
  const lit = light(data.line);
  // After a click, the pane stays where it was clicked.
  if (data.type === "cursor" && data.line !== clickedLine) lit?.scrollIntoView({ block: "nearest" });
});

const bar = make("header", {}, inputLabel);
if (["ir", "llvm", "cfg", "asm"].includes(view)) bar.append(level, make("label", {}, checks, say("checks")));
if (["flowchart", "cfg"].includes(view)) bar.append(zoom.controls);
document.documentElement.lang = locale;
document.body.append(bar, pane);
new MutationObserver(followTheme).observe(document.body, { attributes: true });
followTheme();
choose();
