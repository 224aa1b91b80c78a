// The places in a program's terminal, as links.

import { statSync } from "node:fs";
import { resolve } from "node:path";
import { Range, type TerminalLink, type TerminalLinkProvider, Uri, window, workspace } from "vscode";
import { say } from "../settings";
import { type Place, placesIn } from "./places";
import { ProgramTerminal } from "./terminal";

export const links: TerminalLinkProvider<Place & TerminalLink> = {
  provideTerminalLinks({ line, terminal }) {
    const folder = ProgramTerminal.folderOf(terminal);
    if (!folder) return [];
    const places = placesIn(line, (written) => fileAt(resolve(folder, written)));
    return places.map((place) => ({ ...place, tooltip: say("openPlace") }));
  },

  async handleTerminalLink({ path, line, column }) {
    const document = await workspace.openTextDocument(Uri.file(path));
    const { text, lineNumber } = document.lineAt(Math.max(1, Math.min(line, document.lineCount)) - 1);
    // The editor counts UTF-16's units.
    const before = [...text].slice(0, column - 1).join("").length;
    const viewColumn = window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
    const selection = new Range(lineNumber, before, lineNumber, before);
    await window.showTextDocument(document, { selection, viewColumn });
  },
};

function fileAt(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}
