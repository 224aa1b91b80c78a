// The back end that the page carries: the portable core, as WebAssembly.

import {
  ApiError,
  type Backend,
  type Channel,
  type Drawing,
  type Emitted,
  type Ending,
  type Example,
  type Inspection,
  type Listener,
  type Opened,
  type Program,
  type Run,
  type Saving,
  type Workspace,
} from "../api";
import { say } from "../labels";
import { type Language, mayBeProgram } from "../languages";
import type { Case, Complaint, Order, Reply } from "./core";
import { Drawings } from "./drawings";
import { Engine } from "./engine";
import { type Files, isOnDisk } from "./files";

/** The build puts them here. */
declare const EXAMPLES: Example[];

const ROOT = "/aula";
const SECONDS_TO_EMIT = 60;
/** The language server looks at closed files for these, so it must have them as they are now. */
const READS_FILES = /"method":"[^"]*(initialize|didOpen|didChangeWatchedFiles|references|rename)"/;

/** An engine whose orders wait, in turn, until it has the files. */
interface Session {
  giveFiles(tabs: Record<string, string>): void;
  send(order: Order): void;
  end(): void;
}

export class PortableBackend implements Backend {
  readonly hasLlvm = false;
  private readonly album = new Drawings();
  private reportPage = "";

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly stored: Files,
    private readonly languages: Language[],
  ) {}

  async workspace(): Promise<Workspace> {
    const { languages } = this;
    return { name: say("myFiles"), uri: `file://${ROOT}/`, firstFile: null, examples: EXAMPLES, languages };
  }

  /** No other program can show what is in the browser, so all of that is listed. */
  async files(): Promise<string[]> {
    const paths = [...(await this.stored.list()).keys()];
    const depth = (path: string): number => Number(path.includes("/"));
    const listed = paths.filter((path) => !isOnDisk(path) || mayBeProgram(path));
    return listed.sort((a, b) => depth(a) - depth(b) || a.localeCompare(b));
  }

  read(path: string): Promise<Opened> {
    return this.stored.read(path);
  }

  save(file: Saving): Promise<string> {
    return this.stored.save(file);
  }

  async drawings(): Promise<Drawing[]> {
    return this.album.list();
  }

  async handOverDrawings(): Promise<string> {
    return this.album.handOver();
  }

  emit(inspection: Inspection): Promise<Emitted> {
    return this.request("emitted", inspection.program, { type: "emit", ...inspection }, SECONDS_TO_EMIT);
  }

  /** The case is passed if there are no complaints. */
  async judge(program: Program, each: Case, comparison: unknown, seconds: number): Promise<Complaint[]> {
    const order: Order = { type: "run", program, task: { kind: "test", case: each, comparison } };
    return (await this.request("judged", program, order, seconds)).complaints;
  }

  run(kind: "run" | "check", program: Program, print: (text: string) => void): Run {
    const ending: Ending = { status: null, report: null, reportPage: "", images: 0 };
    const collect = this.album.collector();
    let session: Session;
    let finish: () => void;
    const onReply = (reply: Reply): void => {
      if (reply.type === "output") print(reply.text);
      else if (reply.type === "drawn") {
        collect(reply.name, reply.svg);
        ending.images += 1;
      } else if (reply.type === "reported") {
        ending.report = reply.report;
        ending.reportPage = this.publishReport(reply.page);
      } else if (reply.type === "ended") {
        ending.status = reply.status;
        finish();
      }
    };
    const ended = new Promise<Ending>((resolve, reject) => {
      session = this.start(onReply, reject);
      session.giveFiles(program.tabs);
      session.send({ type: "run", program, task: { kind } });
      finish = () => {
        session.end();
        resolve(ending);
      };
    });
    return { ending: ended, type: (text) => session.send({ type: "line", text }), stop: () => finish() };
  }

  languageServer({ onMessage, onLost }: Listener): Channel {
    const session = this.start((reply) => reply.type === "relayed" && onMessage(reply.message), onLost);
    const send = (message: string): void => {
      if (READS_FILES.test(message)) session.giveFiles({});
      session.send({ type: "lsp", message });
    };
    return { send, close: session.end };
  }

  debugAdapter(program: Program, { onMessage, onLost }: Listener): Channel {
    const collect = this.album.collector();
    let hasDrawn = false;
    const onReply = (reply: Reply): void => {
      if (reply.type === "drawn") {
        collect(reply.name, reply.svg);
        hasDrawn = true;
      } else if (reply.type === "relayed") {
        if (hasDrawn) onMessage(JSON.stringify({ type: "event", event: "drawn" }));
        hasDrawn = false;
        onMessage(reply.message);
      }
    };
    const session = this.start(onReply, onLost);
    session.giveFiles(program.tabs);
    return { send: (message) => session.send({ type: "dap", message }), close: session.end };
  }

  private publishReport(page: string): string {
    URL.revokeObjectURL(this.reportPage);
    this.reportPage = URL.createObjectURL(new Blob([page], { type: "text/html" }));
    return this.reportPage;
  }

  /** Gives one order to an engine of its own, and waits for one kind of reply. */
  private request<Kind extends Reply["type"]>(
    kind: Kind,
    program: Program,
    order: Order,
    seconds: number,
  ): Promise<Reply & { type: Kind }> {
    let session: Session;
    const answer = new Promise<Reply & { type: Kind }>((resolve, reject) => {
      session = this.start(
        (reply) => reply.type === kind && resolve(reply as Reply & { type: Kind }),
        reject,
      );
      session.giveFiles(program.tabs);
      session.send(order);
      setTimeout(() => reject(new ApiError({ code: "timedOut" })), seconds * 1000);
    });
    return answer.finally(() => session.end());
  }

  private start(onReply: (reply: Reply) => void, onLost: (why: ApiError) => void): Session {
    const engine = new Engine(this.module, onReply, onLost);
    let queue = Promise.resolve();
    const giveFiles = async (tabs: Record<string, string>): Promise<void> => {
      // If storage fails, what is in the tabs can still be run.
      const texts = await this.stored.texts(tabs).catch(() => tabs);
      engine.send({ type: "files", root: ROOT, texts, now: new Date().toISOString().replace(/\.\d+/, "") });
    };
    return {
      giveFiles(tabs) {
        queue = queue.then(() => giveFiles(tabs));
      },
      send(order) {
        queue = queue.then(() => engine.send(order));
      },
      end: () => engine.end(),
    };
  }
}
