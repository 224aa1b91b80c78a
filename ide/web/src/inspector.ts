// The pane that shows one phase of compiling the current program, linked both ways with its source.

import { api, type Program } from "./api";
import { baseName, byId, choices, debounced, make } from "./dom";
import { drawFlow } from "./flow";
import { say } from "./labels";
import { drawListing, linesOf } from "./listing";
import { toggleSideView } from "./side";
import { drawTree } from "./tree";
import { Zoom } from "./zoom";

export class Inspector {
  readonly refreshSoon = debounced(400, () => this.refresh());
  private readonly level = byId<HTMLSelectElement>("level");
  private readonly checks = byId<HTMLInputElement>("checks");
  private readonly pane = byId("inspected");
  private readonly zoom = new Zoom(this.pane);
  private kind = "tree";
  private drawn = "";
  private latestRequest = 0;
  private line = 0;

  constructor(
    private readonly program: () => Program | undefined,
    goTo: (line: number) => void,
  ) {
    choices(byId("inspector-kinds"), (kind) => {
      this.kind = kind;
      this.pane.scrollTo(0, 0);
      this.refresh();
    });
    byId("code-options").append(this.zoom.controls);
    this.level.onchange = () => this.refresh();
    this.checks.onchange = () => this.refresh();
    this.pane.onclick = ({ target }) => {
      const line = Number((target as Element).closest("[data-line]")?.getAttribute("data-line"));
      if (!line || getSelection()?.toString()) return;
      // Lit first, so that the pane stays where it was clicked.
      this.light(line, false);
      goTo(line);
    };
  }

  toggle(): void {
    toggleSideView("inspector");
    this.refresh();
  }

  follow(line: number): void {
    if (line !== this.line) this.light(line, true);
  }

  private light(line: number, scrolls: boolean): void {
    this.line = line;
    for (const element of this.pane.querySelectorAll(".lit")) element.classList.remove("lit");
    const lit = this.pane.querySelectorAll(`[data-line="${line}"]`);
    for (const element of lit) element.classList.add("lit");
    if (scrolls)
      lit[0]?.scrollIntoView({ block: "center", inline: this.kind === "flow" ? "center" : "nearest" });
  }

  private async refresh(): Promise<void> {
    const [program, request, kind] = [this.program(), ++this.latestRequest, this.kind];
    const isCode = !["tree", "tokens"].includes(kind);
    const isOutOfReach = !api.hasLlvm && ["llvm", "asm", "flow"].includes(kind);
    byId("code-options").hidden = !isCode || isOutOfReach;
    this.zoom.controls.hidden = kind !== "flow";
    if (isOutOfReach) return this.pane.replaceChildren(make("p", {}, say("needsInstalledAula")));
    if (byId("inspector").hidden || !program) return this.pane.replaceChildren();
    const failed = (error: Error) => ({ succeeded: false, text: error.message });
    const emitted = api.emit({
      program,
      kind: kind === "flow" ? "llvm" : kind,
      level: Number(this.level.value),
      hidesChecks: isCode && !this.checks.checked,
    });
    const { succeeded, text } = await emitted.catch(failed);
    if (request !== this.latestRequest) return;
    const draw = (): Node[] =>
      kind === "tree"
        ? drawTree(text)
        : (kind === "flow" ? drawFlow : drawListing)(linesOf(text, baseName(program.path), kind));
    this.pane.replaceChildren(...(succeeded ? draw() : [make("pre", { className: "failed" }, text)]));
    this.zoom.fitUnlessChosen();
    this.light(this.line, kind !== this.drawn);
    this.drawn = kind;
  }
}
