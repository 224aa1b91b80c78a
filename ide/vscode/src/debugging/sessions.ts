// Starting the debugger, with or without a launch.json.

import { basename, dirname, resolve } from "node:path";
import type { DebugProtocol } from "@vscode/debugprotocol";
import {
  DebugAdapterInlineImplementation,
  type DebugConfiguration,
  type DebugConfigurationProvider,
  type DebugProtocolMessage,
  type DebugSession,
  debug,
  EventEmitter,
  Uri,
  window,
  workspace,
} from "vscode";
import type { Engines } from "../engines";
import { chosenDocument, isProgram, savedProgram } from "../programs";
import { say, settings } from "../settings";
import { ProgramTerminal } from "../terminal/terminal";
import { Relay } from "./relay";

export async function debugProgram(named: unknown): Promise<void> {
  const document = await chosenDocument(named);
  if (!document) return;
  // The configuration takes the active editor's file.
  const viewColumn = window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  await window.showTextDocument(document, viewColumn);
  await debug.startDebugging(workspace.getWorkspaceFolder(document.uri), plainConfiguration());
}

function plainConfiguration(): DebugConfiguration {
  return { type: "aula", request: "launch", name: say("debugName") };
}

export const configurations: DebugConfigurationProvider = {
  provideDebugConfigurations: () => [plainConfiguration()],

  resolveDebugConfiguration: (_, given) => ({
    ...plainConfiguration(),
    internalConsoleOptions: "neverOpen",
    ...(given as object),
  }),

  // The file is named only now, since VS Code would take a `${…}` in its name for a variable.
  async resolveDebugConfigurationWithSubstitutedVariables(folder, given) {
    const whole = (path: string): string => resolve(folder?.uri.fsPath ?? "", path);
    const named = given.program
      ? await workspace.openTextDocument(Uri.file(whole(given.program)))
      : undefined;
    const document = named ?? (await chosenDocument());
    const program = document && (await savedProgram(document));
    if (!document || !program) return undefined;
    return {
      language: isProgram(document) ? program.language : undefined,
      constants: program.constants,
      overflow: program.overflow,
      ...given,
      program: program.path,
      inputFile: given.inputFile ? whole(given.inputFile) : undefined,
    };
  },
};

export function startAdapter(engines: Engines, session: DebugSession): DebugAdapterInlineImplementation {
  const path: string = session.configuration.program;
  const backend = engines.current;
  const terminal = new ProgramTerminal(path);
  const sent = new EventEmitter<DebugProtocolMessage>();
  const adapter = backend.debugAdapter(dirname(path));
  const relay = new Relay(adapter, backend.paths, settings().locale, terminal, (message) =>
    sent.fire(message),
  );
  terminal.attach(relay);
  terminal.reveal();
  const handleMessage = (message: DebugProtocolMessage): void => {
    const request = message as DebugProtocol.Request;
    // The engine's paths are not the system's on Windows, so its messages had better name the file alone.
    const isShortened = request.command === "launch" && backend === engines.builtIn;
    const program = basename(path);
    relay.fromEditor(isShortened ? { ...request, arguments: { ...request.arguments, program } } : request);
  };
  return new DebugAdapterInlineImplementation({
    onDidSendMessage: sent.event,
    handleMessage,
    dispose: () => relay.close(),
  });
}
