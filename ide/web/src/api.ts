// What the page asks of its back end: the installed aula, or the engine that the page carries.

import type { Stored } from "./drafts";
import { type Label, say } from "./labels";
import type { Language } from "./languages";
import type { Report } from "./report";

export interface Format {
  encoding: "UTF-8" | "UTF-16LE" | "UTF-16BE" | "Windows-1252";
  hasMark: boolean;
  lineEnd: "LF" | "CRLF" | "CR";
}

export interface Example {
  path: string;
  text: string;
}

export interface Workspace {
  name: string;
  uri: string;
  firstFile: string | null;
  examples: Example[];
  languages: Language[];
}

export interface Program {
  path: string;
  tabs: Record<string, string>;
  language: string | null;
  constants: Record<string, string>;
  locale: string;
}

export interface Opened {
  text: string;
  format: Format;
  stamp: string;
}

export interface Saving {
  path: string;
  text: string;
  format: Format;
  /** What the file was when it was read; null for one that should not exist yet. */
  stamp: string | null;
  overwrite: boolean;
  unprotect: boolean;
}

export interface Inspection {
  program: Program;
  kind: string;
  level: number;
  hidesChecks: boolean;
}

export interface Emitted {
  succeeded: boolean;
  /** The artefact, or else the errors. */
  text: string;
}

export interface Ending {
  /** Null if the program was stopped. */
  status: number | null;
  report: Report | null;
  /** The address of the report as a page. */
  reportPage: string;
  images: number;
}

export interface Run {
  ending: Promise<Ending>;
  /** Null is the end of the input. */
  type(line: string | null): void;
  stop(): void;
}

/** A connection to a language server or a debug adapter. */
export interface Channel {
  send(message: string): void;
  close(): void;
}

export interface Listener {
  onMessage(message: string): void;
  onLost(why: ApiError): void;
}

export interface Drawing {
  name: string;
  address: string;
}

/** A page's drafts, as kept outside the browser. The record is null once another page has taken it. */
export interface DraftCopy {
  key: string;
  savedAt: number;
  record: Stored | null;
}

export interface Backend {
  readonly hasLlvm: boolean;
  readonly draftCopies?: { list(): Promise<DraftCopy[]>; store(copy: DraftCopy): Promise<void> };
  workspace(): Promise<Workspace>;
  files(): Promise<string[]>;
  read(path: string): Promise<Opened>;
  /** Resolves to the new stamp. */
  save(file: Saving): Promise<string>;
  emit(inspection: Inspection): Promise<Emitted>;
  run(type: "run" | "check", program: Program, print: (text: string) => void): Run;
  languageServer(listener: Listener): Channel;
  debugAdapter(program: Program, listener: Listener): Channel;
  drawings(): Promise<Drawing[]>;
  /** Gives the drawings to the user as files, and resolves to where they are. */
  handOverDrawings(): Promise<string>;
}

export interface Refusal {
  code: Label;
  detail?: string | null;
}

export class ApiError extends Error {
  readonly code: Label;

  constructor({ code, detail }: Refusal) {
    super(say(code, detail ?? ""));
    this.code = code;
  }
}

export let api: Backend;

export function useBackend(backend: Backend): void {
  api = backend;
}
