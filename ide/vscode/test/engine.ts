// Speaking to the built engine's servers.

import type { Core, Reply } from "../../web/src/portable/core";

/** Sends one message, lets the engine work, and gives all that it says. */
export function exchange(core: Core, type: "lsp" | "dap", message: object) {
  const replies: Reply[] = core.receive({ type, message: JSON.stringify(message) });
  while (core.hasWork) replies.push(...core.work());
  return replies.flatMap((reply) => (reply.type === "relayed" ? [JSON.parse(reply.message)] : []));
}

export function request(core: Core, method: string, params: object) {
  return exchange(core, "lsp", { id: 1, method, params })[0].result;
}

export function openDocument(core: Core, uri: string, languageId: string, text: string) {
  const params = { textDocument: { uri, languageId, version: 1, text } };
  return exchange(core, "lsp", { method: "textDocument/didOpen", params });
}
