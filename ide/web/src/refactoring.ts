// What the language server does to a whole tab: formatting, renaming, and listing its names.

import { formatDocument, LSPPlugin, renameSymbol } from "@codemirror/lsp-client";
import type * as lsp from "vscode-languageserver-protocol";
import { pick } from "./dialogs";
import { notify } from "./dom";
import { say } from "./labels";
import type { Tab } from "./tab";
import type { Tabs } from "./tabs";

export async function format(_: Tabs, tab: Tab): Promise<void> {
  const canBeFormatted = (await tab.ask<lsp.TextEdit[] | null>("textDocument/formatting")) !== null;
  notify(canBeFormatted ? "" : say("cannotFormat"));
  formatDocument(tab.view);
  tab.view.focus();
}

/** Only open tabs can be changed, so every file that uses the name is opened first. */
export async function rename(tabs: Tabs, tab: Tab): Promise<void> {
  const position = LSPPlugin.get(tab.view)?.toPosition(tab.view.state.selection.main.head);
  const context = { includeDeclaration: true };
  const uses = await tab.ask<lsp.Location[] | null>("textDocument/references", { position, context });
  for (const uri of new Set(uses?.map((use) => use.uri))) await tabs.openUri(uri);
  tabs.activate(tab);
  renameSymbol(tab.view);
}

export async function goToName(_: Tabs, tab: Tab): Promise<void> {
  const symbols = (await tab.ask<lsp.SymbolInformation[] | null>("textDocument/documentSymbol")) ?? [];
  const labels = symbols.map(
    ({ name, location }) => `${name} · ${say("line").toLowerCase()} ${location.range.start.line + 1}`,
  );
  const start = symbols[labels.indexOf((await pick("goToName", labels)) ?? "")]?.location.range.start;
  if (start) tab.moveTo(start.line + 1, start.character + 1);
}
