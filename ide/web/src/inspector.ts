// The pane that shows one phase of compiling the current program.

import { api, type Program } from "./api";
import { byId, choices, debounced, make } from "./dom";
import { drawTree } from "./tree";

export class Inspector {
  readonly refreshSoon = debounced(400, () => this.refresh());
  private readonly level = byId<HTMLSelectElement>("level");
  private kind = "ast";
  private latestRequest = 0;

  constructor(private readonly program: () => Program | undefined) {
    choices(byId("inspector-kinds"), (kind) => {
      this.kind = kind;
      byId("inspected").scrollTo(0, 0);
      this.refresh();
    });
    this.level.onchange = () => this.refresh();
  }

  toggle(): void {
    byId("inspect").ariaPressed = String(!byId("inspector").toggleAttribute("hidden"));
    this.refresh();
  }

  private async refresh(): Promise<void> {
    const [program, request, kind] = [this.program(), ++this.latestRequest, this.kind];
    if (byId("inspector").hidden || !program) return byId("inspected").replaceChildren();
    const failed = (error: Error) => ({ succeeded: false, text: error.message });
    const { succeeded, text } = await api.emit(program, kind, Number(this.level.value)).catch(failed);
    if (request !== this.latestRequest) return;
    const listing = (): Node[] => [make("pre", { className: succeeded ? "" : "failed" }, text)];
    byId("inspected").replaceChildren(...(succeeded && kind === "ast" ? drawTree(text) : listing()));
  }
}
