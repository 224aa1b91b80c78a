// The connection to the language server.

import { Uri } from "vscode";
import { LanguageClient, type LanguageClientOptions } from "vscode-languageclient/node";
import type { Backend, Connection } from "./backend";
import { uriForEditor, uriForServer } from "./engine/paths";
import { LANGUAGE_IDS } from "./programs";
import type { Settings } from "./settings";

/** Resolves to the function that stops it. */
export async function startLanguageClient(
  backend: Backend,
  settings: Settings,
): Promise<() => Promise<void>> {
  const { locale, constants, overflow } = settings;
  const selectors = (language: string): { language: string; scheme: string }[] =>
    ["file", "untitled"].map((scheme) => ({ language, scheme }));
  const options: LanguageClientOptions = {
    documentSelector: LANGUAGE_IDS.flatMap(selectors),
    initializationOptions: { locale, constants, overflow },
    uriConverters: {
      code2Protocol: (uri) => uriForServer(uri.toString()),
      protocol2Code: (uri) => Uri.parse(uriForEditor(uri)),
    },
  };
  let connection: Connection | undefined;
  // The client calls this again if the server is lost.
  const connect = async (): Promise<Connection> => {
    connection?.close();
    connection = backend.languageServer();
    return connection;
  };
  const client = new LanguageClient("aula", "Aula", connect, options);
  // The client has told the user if either fails.
  await client.start().catch(() => {});
  return async () => {
    await client.dispose().catch(() => {});
    connection?.close();
  };
}
