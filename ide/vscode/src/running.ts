// The commands that run and build a program.

import { format, parse } from "node:path";
import type { Engines } from "./engines";
import { chosenDocument, savedProgram } from "./programs";
import { say } from "./settings";
import { ProgramTerminal } from "./terminal/terminal";

export async function run(engines: Engines, named: unknown): Promise<void> {
  const document = await chosenDocument(named);
  const program = document && (await savedProgram(document));
  if (!program) return;
  const terminal = new ProgramTerminal(program.path);
  terminal.focus();
  const running = engines.current.run(program, (text) => terminal.print(text));
  terminal.attach(running);
  running.ending.then((status) => terminal.end(status));
}

export async function build(engines: Engines, named: unknown): Promise<void> {
  const native = engines.requireNative();
  const document = native && (await chosenDocument(named));
  const program = document && (await savedProgram(document));
  if (!native || !program) return;
  const terminal = new ProgramTerminal(program.path);
  terminal.reveal();
  const building = native.build(program, (text) => terminal.print(text));
  terminal.attach(building);
  const { dir, name } = parse(program.path);
  terminal.end(await building.ending, say("built", format({ dir, name })));
}
