// The back end that the extension carries: the portable core, as WebAssembly, with a thread for each job.

import { readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { Emitter, type Message } from "vscode-languageclient";
import type { Order, Reply, Subject } from "../../../web/src/portable/core";
import type { FromWorker } from "../../../web/src/portable/slices";
import type { Backend, Connection, Emitted, Inspection, Process, Program } from "../backend";
import { MILLISECONDS_TO_EMIT } from "../backend";
import { translate } from "../labels";
import { pathMapping } from "./paths";

/** Enough for the deepest nesting that the languages allow. */
const STACK_MEGABYTES = 64;
const CANNOT_RUN = 2;

/** The texts of the editors, by their paths. They hide what is on the disk. */
export type Unsaved = Record<string, string>;

interface Thread {
  send(order: Order): void;
  end(): void;
}

export class BuiltInBackend implements Backend {
  readonly paths = pathMapping(process.platform);

  private constructor(
    private readonly module: WebAssembly.Module,
    private readonly script: string,
  ) {}

  static async load(folder: string): Promise<BuiltInBackend> {
    const module = await WebAssembly.compile(await readFile(join(folder, "engine.wasm")));
    return new BuiltInBackend(module, join(folder, "worker.js"));
  }

  run(program: Program, print: (text: string) => void): Process {
    let settle: (status: number | null) => void;
    const ending = new Promise<number | null>((resolve) => {
      settle = resolve;
    });
    const onReply = (reply: Reply): void => {
      if (reply.type === "output") print(reply.text);
      if (reply.type === "ended") settle(reply.status);
    };
    const thread = this.start(dirname(program.path), {}, onReply, () => {
      print(`\n${translate("engineStopped", program.locale)}\n`);
      settle(CANNOT_RUN);
    });
    thread.send({ type: "run", program: subjectOf(program), task: { kind: "run" } });
    return {
      ending: ending.finally(thread.end),
      type: (text) => thread.send({ type: "line", text }),
      stop: () => settle(null),
    };
  }

  emit(program: Program, inspection: Inspection, unsaved: Unsaved, signal: AbortSignal): Promise<Emitted> {
    return this.request(
      program,
      { type: "emit", program: subjectOf(program), ...inspection },
      unsaved,
      signal,
    );
  }

  trace(program: Program, input: string, unsaved: Unsaved, signal: AbortSignal): Promise<Emitted> {
    return this.request(program, { type: "trace", program: subjectOf(program), input }, unsaved, signal);
  }

  languageServer(): Connection {
    return this.connect("lsp", "/");
  }

  debugAdapter(folder: string): Connection {
    return this.connect("dap", folder);
  }

  private request(program: Program, order: Order, unsaved: Unsaved, signal: AbortSignal): Promise<Emitted> {
    return new Promise((resolve) => {
      const finish = (emitted: Emitted): void => {
        clearTimeout(timer);
        thread.end();
        resolve(emitted);
      };
      const fail = (why: "engineStopped" | "timedOut"): void =>
        finish({ succeeded: false, text: translate(why, program.locale) });
      const onReply = (reply: Reply): void => {
        if (reply.type === "emitted") finish(reply);
      };
      const thread = this.start(dirname(program.path), unsaved, onReply, () => fail("engineStopped"));
      const timer = setTimeout(() => fail("timedOut"), MILLISECONDS_TO_EMIT);
      signal.addEventListener("abort", () => fail("timedOut"));
      thread.send(order);
    });
  }

  private connect(type: "lsp" | "dap", folder: string): Connection {
    const received = new Emitter<Message>();
    const closed = new Emitter<void>();
    const never = new Emitter<never>().event;
    const onReply = (reply: Reply): void => {
      if (reply.type === "relayed") received.fire(JSON.parse(reply.message));
    };
    const thread = this.start(folder, {}, onReply, () => closed.fire());
    const events = { onError: never, onClose: closed.event, dispose: thread.end };
    const write = async (message: Message): Promise<void> =>
      thread.send({ type, message: JSON.stringify(message) });
    return {
      reader: { ...events, onPartialMessage: never, listen: (listener) => received.event(listener) },
      writer: { ...events, write, end: () => {} },
      close: thread.end,
    };
  }

  private start(
    folder: string,
    unsaved: Unsaved,
    onReply: (reply: Reply) => void,
    onLost: () => void,
  ): Thread {
    const worker = new Worker(this.script, { resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
    let hasEnded = false;
    const end = (): void => {
      hasEnded = true;
      worker.terminate();
    };
    const lose = (): void => {
      if (!hasEnded) onLost();
      end();
    };
    worker.on("error", lose);
    worker.on("message", (message: FromWorker) => {
      if (message === "crashed") return lose();
      for (const reply of message) {
        if (reply.type === "refused") return lose();
        if (!hasEnded) onReply(reply);
      }
      worker.postMessage("shown");
    });
    worker.postMessage(this.module);
    const send = (order: Order): void => worker.postMessage(order);
    const { toServer } = this.paths;
    const texts = Object.fromEntries(Object.entries(unsaved).map(([path, text]) => [toServer(path), text]));
    send({ type: "files", root: toServer(folder), texts, now: new Date().toISOString(), hasDisk: true });
    return { send, end };
  }
}

function subjectOf({ path, language, locale, overflow, constants }: Program): Subject {
  const written = Object.entries(constants).map(([name, value]) => [name, String(value)]);
  const wraps = overflow === "wrap";
  return { path: basename(path), language, locale, wraps, constants: Object.fromEntries(written) };
}
