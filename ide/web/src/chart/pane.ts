// The pane with the flowchart of one function, which follows a run step by step.

import { api, type Program } from "../api";
import { baseName, byId, debounced, download, make, shape } from "../dom";
import { functionName, say } from "../labels";
import type { Place } from "../report";
import { toggleSideView } from "../side";
import type { Position } from "../stepping/session";
import { Zoom } from "../zoom";
import { type Drawing, drawChart, MOST_FIGURES } from "./layout";
import { type Caption, type Chart, captionsOf } from "./model";

/** The last one that begins on the line, up to the column. */
function captionAt(captions: Caption[], { file, line, column }: Place): Caption | undefined {
  const onLine = captions.filter(
    (caption) => caption.line === line && baseName(caption.file) === baseName(file),
  );
  return onLine.findLast((caption) => caption.column <= column) ?? onLine[0];
}

export class ChartPane {
  readonly refreshSoon = debounced(400, () => this.refresh());
  private readonly pane = byId("chart-picture");
  private readonly functions = byId<HTMLSelectElement>("chart-function");
  private readonly zoom = new Zoom(this.pane);
  private charts: Chart[] = [];
  private shown: Chart | undefined;
  private drawing: Drawing | undefined;
  private position: Position | null = null;
  private latestRequest = 0;

  constructor(
    private readonly program: () => Program | undefined,
    private readonly jump: (place: Place) => void,
  ) {
    this.functions.after(this.zoom.controls);
    this.functions.onchange = () => this.show(this.charts[this.functions.selectedIndex]);
    byId("save-chart").onclick = () => this.save();
  }

  toggle(): void {
    if (toggleSideView("chart")) this.refresh();
  }

  follow(position: Position | null): void {
    this.position = position;
    this.pane.querySelector(".lit")?.classList.remove("lit");
    if (!position || byId("chart").hidden) return;
    const named = this.charts.filter(({ name }) => name === position.name);
    const holdsIt = ({ header, steps }: Chart): boolean =>
      captionAt([header, ...captionsOf(steps)], position) !== undefined;
    // Several functions may have one name.
    const chart =
      named.find(holdsIt) ?? named.find((each) => each === this.shown) ?? named[0] ?? this.charts[0];
    if (chart !== this.shown) this.show(chart);
    if (!this.drawing) return;
    const { figures, end } = this.drawing;
    const caption = captionAt([...figures.keys()], position);
    const here = caption && figures.get(caption);
    const lit = position.isLeaving && !here?.matches(".return") ? figures.get(end) : here;
    lit?.classList.add("lit");
    lit?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  private async refresh(): Promise<void> {
    const program = this.program();
    if (byId("chart").hidden) return;
    const request = ++this.latestRequest;
    const nothing = { succeeded: false, text: "" };
    const emitted = program
      ? api.emit({ program, kind: "charts", level: 0, hidesChecks: false })
      : Promise.resolve(nothing);
    const { succeeded, text } = await emitted.catch((error: Error) => ({ ...nothing, text: error.message }));
    if (request !== this.latestRequest) return;
    this.charts = succeeded ? JSON.parse(text) : [];
    const option = ({ name }: Chart): HTMLElement => make("option", {}, functionName(name));
    const earlier = this.charts[this.functions.selectedIndex];
    this.functions.replaceChildren(...this.charts.map(option));
    this.show(earlier?.name === this.shown?.name ? (earlier ?? this.charts[0]) : this.charts[0]);
    if (!succeeded) this.pane.append(make("pre", { className: "failed" }, text));
    this.follow(this.position);
  }

  private show(chart: Chart | undefined): void {
    this.shown = chart;
    const size = chart ? captionsOf(chart.steps).length : 0;
    this.drawing = chart && size <= MOST_FIGURES ? drawChart(chart) : undefined;
    this.functions.selectedIndex = chart ? this.charts.indexOf(chart) : -1;
    byId<HTMLButtonElement>("save-chart").disabled = !this.drawing;
    this.pane.replaceChildren(
      this.drawing?.picture ?? (chart ? make("p", {}, say("flowTooLarge", size)) : ""),
    );
    for (const [caption, figure] of this.drawing?.figures ?? [])
      if (caption.line > 0) figure.onclick = () => this.jump(caption);
    this.zoom.fitUnlessChosen();
  }

  private save(): void {
    if (!this.drawing) return;
    const copy = this.drawing.picture.cloneNode(true) as SVGElement;
    copy.removeAttribute("style");
    copy.prepend(shape("rect", { width: "100%", height: "100%", fill: "white" }));
    // XML has no way to write most control characters.
    const text = new XMLSerializer().serializeToString(copy).replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
    download(`${this.shown?.name}.svg`, new Blob([text], { type: "image/svg+xml" }));
  }
}
