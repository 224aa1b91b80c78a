// The error report as a table.

import type { Ending } from "./api";
import { byId, make, withCode } from "./dom";
import { locale, say } from "./labels";

export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Entry extends Place {
  severity: "error" | "warning";
  kind: "lexical" | "syntactic" | "semantic" | "run-time" | "general";
  message: string;
  help: string | null;
  notes: Place[];
}

export interface Report {
  created: string;
  errors: number;
  diagnostics: Entry[];
}

/** The page of the report has them all. */
const MOST_ROWS = 500;

export function showReport(ending: Ending | null, jump: (place: Place) => void): void {
  const report = ending?.report;
  const entries = report?.diagnostics ?? [];
  const row = (entry: Entry): HTMLElement => {
    const help = entry.help ? [make("div", { className: "help" }, ...withCode(entry.help))] : [];
    const cells = [
      [say(entry.kind)],
      [...withCode(entry.message), ...help],
      [entry.file],
      [String(entry.line)],
      [String(entry.column)],
    ];
    const onkeydown = (event: KeyboardEvent): void => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      jump(entry);
    };
    return make(
      "tr",
      { className: entry.severity, tabIndex: 0, onclick: () => jump(entry), onkeydown },
      ...cells.map((content) => make("td", {}, ...content)),
    );
  };
  byId("report-rows").replaceChildren(...entries.slice(0, MOST_ROWS).map(row));
  byId("report-rows").parentElement?.toggleAttribute("hidden", entries.length === 0);
  byId("report-count").textContent = entries.length ? String(entries.length) : "";
  const created = report && say("reportCreated", new Date(report.created).toLocaleString(locale));
  byId("report-summary").textContent = created
    ? `${created} ${entries.length ? "" : say("noErrors")}`
    : say("noReport");
  Object.assign(byId<HTMLAnchorElement>("report-page"), { hidden: !report, href: ending?.reportPage ?? "" });
}
