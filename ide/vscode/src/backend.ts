// What the extension asks of a back end: the installed aula, or the engine that it carries.

import type { MessageTransports } from "vscode-languageclient";
import type { Settings } from "./settings";

export interface Program extends Settings {
  /** As the system writes it. */
  path: string;
  language: string;
}

export interface Process {
  /** The exit status, or null if it was stopped. */
  ending: Promise<number | null>;
  /** Null is the end of the input. */
  type(line: string | null): void;
  stop(): void;
}

export interface Emitted {
  succeeded: boolean;
  /** The artefact, or else the errors. */
  text: string;
}

export interface Inspection {
  kind: string;
  level: number;
  hidesChecks: boolean;
}

export interface Connection extends MessageTransports {
  close(): void;
}

/** The paths that a server is given and gives, from and to those of the system. */
export interface PathMapping {
  toServer(path: string): string;
  toSystem(path: string): string;
}

export interface Backend {
  readonly paths: PathMapping;
  /** It runs in the program's folder. */
  run(program: Program, print: (text: string) => void): Process;
  languageServer(): Connection;
  debugAdapter(folder: string): Connection;
}

export const MILLISECONDS_TO_EMIT = 60_000;
