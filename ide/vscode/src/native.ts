// The back end that is the installed aula. No shell is ever started.

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { basename, dirname } from "node:path";
import { StreamMessageReader, StreamMessageWriter } from "vscode-languageclient/node";
import type { Backend, Connection, Emitted, Inspection, Process, Program } from "./backend";
import { MILLISECONDS_TO_EMIT } from "./backend";
import { translate } from "./labels";

const LONGEST_LISTING = 64 << 20;
/** Asked to end, a program first flushes what it has printed. */
const MILLISECONDS_TO_END = 1000;

export class NativeBackend implements Backend {
  readonly paths = { toServer: (path: string): string => path, toSystem: (path: string): string => path };

  constructor(readonly executable: string) {}

  run(program: Program, print: (text: string) => void): Process {
    return follow(this.start(["run", "--color=always"], program), print, print);
  }

  build(program: Program, print: (text: string) => void): Process {
    return follow(this.start(["build", "--color=always"], program), print, print);
  }

  async emit(
    program: Program,
    { kind, level, hidesChecks }: Inspection,
    signal: AbortSignal,
  ): Promise<Emitted> {
    const words = ["emit", kind, `-O${level}`, "--color=never", ...(hidesChecks ? ["--no-checks"] : [])];
    let listing = "";
    let errors = "";
    const collect = (text: string): void => {
      listing += text;
      if (listing.length > LONGEST_LISTING) emitting.stop();
    };
    const emitting = follow(this.start(words, program), collect, (text) => {
      errors += text;
    });
    signal.addEventListener("abort", emitting.stop);
    const timer = setTimeout(emitting.stop, MILLISECONDS_TO_EMIT);
    const status = await emitting.ending;
    clearTimeout(timer);
    if (status === null) return { succeeded: false, text: translate("timedOut", program.locale) };
    return { succeeded: status === 0, text: status === 0 ? listing : errors };
  }

  languageServer(): Connection {
    return connect(spawn(this.executable, ["lsp"]));
  }

  debugAdapter(folder: string): Connection {
    return connect(spawn(this.executable, ["dap"], { cwd: folder }));
  }

  private start(words: string[], program: Program): ChildProcessWithoutNullStreams {
    const { path, language, locale, overflow, constants } = program;
    const flags = [`--lang=${language}`, `--locale=${locale}`, `--overflow=${overflow}`];
    for (const [name, value] of Object.entries(constants)) flags.push(`-D${name}=${value}`);
    const env = { ...process.env, AULA_INTERACTIVE: "1" };
    // A lone dash would be the standard input.
    const file = basename(path).replace(/^-/, "./-");
    return spawn(this.executable, [...words, ...flags, file], { cwd: dirname(path), env });
  }
}

function follow(
  child: ChildProcessWithoutNullStreams,
  onOutput: (text: string) => void,
  onErrors: (text: string) => void,
): Process {
  child.stdout.setEncoding("utf8").on("data", onOutput);
  child.stderr.setEncoding("utf8").on("data", onErrors);
  // What is typed after the program has ended goes nowhere.
  child.stdin.on("error", () => {});
  child.on("error", (error) => onErrors(`${error.message}\n`));
  return {
    ending: new Promise((resolve) => child.on("close", resolve)),
    type: (line) => void (line === null ? child.stdin.end() : child.stdin.write(`${line}\n`)),
    stop() {
      child.kill();
      setTimeout(() => child.kill("SIGKILL"), MILLISECONDS_TO_END).unref();
    },
  };
}

function connect(child: ChildProcessWithoutNullStreams): Connection {
  child.stderr.resume();
  // Its streams then close, which is what the reader reports.
  child.on("error", () => {});
  return {
    reader: new StreamMessageReader(child.stdout),
    writer: new StreamMessageWriter(child.stdin),
    close: () => void child.kill(),
  };
}
