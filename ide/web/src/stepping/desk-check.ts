// The desk check: a row for each step so far.

import { byId, make } from "../dom";
import { say } from "../labels";

interface Row {
  line: string;
  statement: string;
  changes: string[];
  output: string;
  depth: number;
  returned: string | null;
}

export interface DeskCheck {
  rows: Row[];
  isCut: boolean;
}

const DEEPEST_INDENT = 12;

export function drawRow({ line, statement, changes, output, depth, returned }: Row): HTMLElement {
  const indent = depth > DEEPEST_INDENT ? `${depth} · ` : "· ".repeat(depth);
  const effects = returned === null ? changes : [...changes, say("returnsValue", returned)];
  const cells = [line, indent + statement, effects.join(", "), output];
  return make("tr", {}, ...cells.map((text) => make("td", {}, text)));
}

export function showDeskCheck({ rows, isCut }: DeskCheck): void {
  const body = byId("desk-rows");
  body.replaceChildren(...rows.map(drawRow));
  body.parentElement?.toggleAttribute("hidden", rows.length === 0);
  const note = isCut ? say("deskCheckCut", rows.length) : "";
  byId("desk-note").textContent = rows.length === 0 ? say("noDeskCheck") : note;
  byId("desk-check").scrollTop = byId("desk-check").scrollHeight;
}
