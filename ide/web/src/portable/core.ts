// The engine's WebAssembly, and its messages. `src/workbench/messages.rs` explains each one.

import type { Format, Refusal } from "../api";
import type { Report } from "../report";

/** A string with one character for each byte. */
export type Bytes = string;

export interface Case {
  name: string;
  input: Bytes;
  output: Bytes | null;
  status: number | null;
}

export interface Complaint {
  message: string;
  details: string;
}

export interface Subject {
  path: string;
  language: string | null;
  constants: Record<string, string>;
  locale: string;
  wraps?: boolean;
}

export type Task =
  | { kind: "check" | "run" }
  | { kind: "batch"; input: Bytes }
  | { kind: "test"; case: Case; comparison: unknown };

export type Order =
  | { type: "files"; root: string; texts: Record<string, string>; now: string; hasDisk?: boolean }
  | { type: "lsp" | "dap"; message: string }
  | { type: "run"; program: Subject; task: Task }
  | { type: "line"; text: string | null }
  | { type: "emit"; program: Subject; kind: string; level: number; hidesChecks: boolean }
  | { type: "trace"; program: Subject; input: string }
  | { type: "decode"; bytes: Bytes }
  | { type: "encode"; text: string; format: Format }
  | { type: "languages" };

export type Reply =
  | { type: "relayed"; message: string }
  | { type: "output"; isError: boolean; text: string }
  | { type: "drawn"; name: string; svg: string }
  | { type: "reported"; report: Report; page: string }
  | { type: "ended"; status: number }
  | { type: "judged"; complaints: Complaint[] }
  | { type: "emitted"; succeeded: boolean; text: string }
  | { type: "decoded"; text: string; format: Format }
  | { type: "encoded"; bytes: Bytes }
  | ({ type: "refused" } & Refusal);

interface Exports {
  memory: WebAssembly.Memory;
  aula_buffer(length: number): number;
  aula_receive(): number;
  aula_has_work(): number;
  aula_work(): number;
}

/** Answers a question about the machine's files; see `src/workbench/disk.rs`. */
export type Disk = (question: string) => string;

/** A call that throws has run out of stack or memory, and leaves the instance unfit for use. */
export class Core {
  private constructor(private readonly exports: Exports) {}

  static async of(module: WebAssembly.Module, disk: Disk = () => ""): Promise<Core> {
    const host = { aula_ask: (length: number): void => core.write(disk(core.read(length))) };
    const { exports } = await WebAssembly.instantiate(module, { host });
    const core = new Core(exports as unknown as Exports);
    return core;
  }

  get hasWork(): boolean {
    return this.exports.aula_has_work() !== 0;
  }

  receive(order: Order): Reply[] {
    this.write(JSON.stringify(order));
    return this.replies(this.exports.aula_receive());
  }

  work(): Reply[] {
    return this.replies(this.exports.aula_work());
  }

  private buffer(length: number): Uint8Array {
    // The call may grow the memory, so it comes first.
    const address = this.exports.aula_buffer(length);
    return new Uint8Array(this.exports.memory.buffer, address, length);
  }

  private write(text: string): void {
    const bytes = new TextEncoder().encode(text);
    this.buffer(bytes.length).set(bytes);
  }

  private read(length: number): string {
    return new TextDecoder().decode(this.buffer(length));
  }

  private replies(length: number): Reply[] {
    if (length === 0) return [];
    const lines = this.read(length).split("\n");
    return lines.map((line) => JSON.parse(line));
  }
}
