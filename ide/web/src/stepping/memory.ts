// Memory as a drawing: the calls on the left, what `new` made on the right, and pointers as arrows.

import { button, byId, make } from "../dom";
import { functionName, say } from "../labels";
import type { Adapter } from "./adapter";
import { drawArrows } from "./arrows";
import {
  type Call,
  type Cell,
  cellsOf,
  changesBetween,
  everyNamed,
  type Named,
  type Part,
  type Picture,
  type Place,
} from "./picture";

const MOST_WANTED = 8;

/** A block of one element is drawn as that element. */
function soleElement(block: Cell): Cell | undefined {
  const [only] = block.kind === "array" && block.parts.length === 1 ? block.parts : [];
  return only && "cell" in only ? only.cell : undefined;
}

export class Memory {
  private readonly element = byId("memory");
  private picture: Picture | undefined;
  private changed = new Set<string>();
  private drawnKeys = new Set<string>();
  /** The gaps in long arrays that the user has opened. */
  private wanted: Place[] = [];

  constructor(private readonly adapter: Adapter) {}

  async showStep(): Promise<void> {
    const picture = await this.adapter.ask<Picture>("memory", { wanted: this.wanted });
    if (!picture) return;
    this.changed = this.picture ? changesBetween(this.picture, picture) : new Set();
    this.draw(picture);
    const [first] = this.element.querySelectorAll(".returned, .changed");
    for (const element of [this.element.querySelector(".call.current"), first])
      element?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  private async open(place: Place): Promise<void> {
    this.wanted = [...this.wanted, place].slice(-MOST_WANTED);
    const picture = await this.adapter.ask<Picture>("memory", { wanted: this.wanted });
    if (picture) this.draw(picture);
  }

  private draw(picture: Picture): void {
    const { globals, calls, callsLeftOut, heap } = picture;
    this.picture = picture;
    this.drawnKeys = new Set(everyNamed(picture).flatMap(({ cell }) => cellsOf(cell).map(({ key }) => key)));
    const stack = calls.map((call) => this.call(call, call === calls.at(-1)));
    if (callsLeftOut > 0) stack.splice(1, 0, make("p", {}, say("moreCalls", callsLeftOut)));
    if (globals.length > 0)
      stack.unshift(
        make("section", { className: "call" }, make("h3", {}, say("globals")), ...this.rows(globals)),
      );
    const object = ({ name, type, cell }: Named): HTMLElement =>
      make(
        "div",
        { className: "object" },
        this.cell(soleElement(cell) ?? cell),
        make("small", { title: type }, name),
      );
    this.element.replaceChildren(make("div", { className: "stack" }, ...stack));
    if (heap.length > 0) this.element.append(make("div", { className: "heap" }, ...heap.map(object)));
    drawArrows(this.element);
  }

  private call({ name, line, variables, returned }: Call, isCurrent: boolean): HTMLElement {
    const place = make("small", {}, `${say("line").toLowerCase()} ${line}`);
    const heading = make("h3", {}, functionName(name), place);
    const rows = this.rows(variables);
    if (returned) {
      const label = make("span", { className: "name" }, say("returns"));
      rows.push(make("div", { className: "variable returned" }, label, this.cell(returned)));
    }
    return make("section", { className: isCurrent ? "call current" : "call" }, heading, ...rows);
  }

  private rows(variables: Named[]): HTMLElement[] {
    return variables.map(({ name, type, cell }) =>
      make(
        "div",
        { className: "variable" },
        make("span", { className: "name", title: type }, name),
        this.cell(cell),
      ),
    );
  }

  private cell(cell: Cell, label?: string): HTMLElement {
    const element = make("div", { className: `cell ${cell.kind}` });
    element.dataset.key = cell.key;
    element.classList.toggle("changed", this.changed.has(cell.key));
    if (label !== undefined) element.append(make("small", {}, label));
    element.append(this.content(cell, label === undefined));
    return element;
  }

  private content(cell: Cell, hasRoom: boolean): HTMLElement {
    if (cell.kind === "unset") return make("span", { title: say("unset") }, hasRoom ? say("unset") : "?");
    if (cell.kind === "pointer" && cell.target && this.drawnKeys.has(cell.target)) {
      const dot = make("span", { className: "dot", role: "img", title: cell.text, ariaLabel: cell.text });
      dot.dataset.target = cell.target;
      return dot;
    }
    if ("text" in cell) return make("span", {}, cell.text);
    return (
      this.grid(cell) ?? make("div", { className: "parts" }, ...cell.parts.map((part) => this.part(part)))
    );
  }

  private part(part: Part): HTMLElement {
    if ("cell" in part) return this.cell(part.cell, part.label);
    const gap = button("…", () => this.open(part.place), "gap");
    return Object.assign(gap, { title: say("hiddenCells", part.skipped) });
  }

  /** An array of arrays of plain values, with the indices around it. */
  private grid(matrix: Cell): HTMLElement | undefined {
    const rows = matrix.kind === "array" ? matrix.parts : [];
    const columnsOf = (row: Part | undefined): Part[] =>
      row && "cell" in row && row.cell.kind === "array" ? row.cell.parts : [];
    const columns = columnsOf(rows[0]);
    const isFlat = columns.every((part) => !("cell" in part && "parts" in part.cell));
    if (columns.length === 0 || !isFlat) return undefined;
    const index = (part: Part): HTMLElement => make("th", {}, "label" in part ? part.label : "");
    const entry = (part: Part): HTMLElement =>
      make("td", {}, "cell" in part ? this.cell(part.cell, "") : this.part(part));
    const line = (row: Part): HTMLElement => {
      if (!("cell" in row))
        return make("tr", {}, index(row), make("td", { colSpan: columns.length }, this.part(row)));
      const element = make("tr", {}, index(row), ...columnsOf(row).map(entry));
      element.dataset.key = row.cell.key;
      return element;
    };
    const heading = make("tr", {}, make("th"), ...columns.map(index));
    return make("table", { className: "grid" }, heading, ...rows.map(line));
  }
}
