// Between VS Code and the debug adapter: the program's input and output go to a terminal instead.

import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Connection, PathMapping } from "../backend";
import type { Locale } from "../labels";
import type { ProgramTerminal } from "../terminal/terminal";
import { Transcript } from "./transcript";

type Message = DebugProtocol.ProtocolMessage;
export type Screen = Pick<ProgramTerminal, "print" | "replace" | "remark" | "focus" | "end">;

/** The number of the relay's own requests, which VS Code never uses. */
const OWN = -1;

export class Relay {
  private readonly transcript = new Transcript();
  /** Lines that the terminal shows, and that the program has not taken yet. */
  private echoed: string[] = [];
  /** Waiting for input is a stop to the adapter, but to the user the program still runs. */
  private withheldStop: Message | undefined;
  private hasEnded = false;

  constructor(
    private readonly adapter: Connection,
    private readonly paths: PathMapping,
    private readonly locale: Locale,
    private readonly screen: Screen,
    private readonly toEditor: (message: Message) => void,
  ) {
    adapter.reader.listen((message) => this.fromAdapter(message as unknown as Message));
    adapter.reader.onClose(() => this.stop());
  }

  fromEditor(request: DebugProtocol.Request): void {
    const { command } = request;
    const given = mapPaths(request.arguments, this.paths.toServer);
    this.send({
      ...request,
      arguments: command === "initialize" ? { ...given, locale: this.locale } : given,
    });
    if (command === "terminate") this.end(null);
    if (command === "pause" && this.withheldStop) {
      this.toEditor(this.withheldStop);
      this.withheldStop = undefined;
    }
  }

  type(line: string | null): void {
    if (line !== null) this.echoed.push(`${line}\n`);
    this.send({
      seq: OWN,
      type: "request",
      command: line === null ? "endInput" : "input",
      arguments: { line },
    });
  }

  stop(): void {
    this.end(null);
    this.toEditor({ seq: OWN, type: "event", event: "terminated" } as DebugProtocol.Event);
  }

  close(): void {
    this.end(null);
    this.adapter.close();
  }

  private send(request: DebugProtocol.Request): void {
    // The reader reports an adapter that is lost.
    this.adapter.writer.write({ jsonrpc: "2.0", ...request }).catch(() => {});
  }

  private end(status: number | null): void {
    if (!this.hasEnded) this.screen.end(status);
    this.hasEnded = true;
  }

  private fromAdapter(message: Message): void {
    const isForEditor =
      message.type === "event"
        ? this.takeEvent(message as DebugProtocol.Event)
        : this.takeResponse(message as DebugProtocol.Response);
    if (isForEditor) this.toEditor(mapPaths(message, this.paths.toSystem));
  }

  /** These two return whether VS Code gets the message. */
  private takeResponse(response: DebugProtocol.Response): boolean {
    const { request_seq, success, command, message = "" } = response;
    if (request_seq === OWN && !success) {
      this.echoed.pop();
      this.screen.remark(message);
    }
    if (command === "launch" && !success) {
      // The compiler's messages follow that line, and are in the terminal already.
      response.message = message.split("\n")[0];
      response.body = { error: { id: 1, format: response.message, showUser: true } };
      this.hasEnded = true;
    }
    return request_seq !== OWN;
  }

  private takeEvent(message: DebugProtocol.Event): boolean {
    const { event, body } = message;
    switch (event) {
      case "output":
        this.takeOutput(body);
        return false;
      case "inputTaken":
        this.transcript.add("stdin", body.text);
        if (this.echoed[0] === body.text) this.echoed.shift();
        else this.screen.print(body.text);
        return false;
      case "outputTakenBack":
        this.echoed = [];
        this.screen.replace(this.transcript.keepOnly(body));
        return false;
      case "stopped":
        this.withheldStop = body.reason === "input" ? message : undefined;
        return !this.withheldStop;
      case "continued":
        this.withheldStop = undefined;
        return true;
      case "exited":
        this.end(body.exitCode);
        return true;
      default:
        return true;
    }
  }

  private takeOutput({ category, output, data }: DebugProtocol.OutputEvent["body"]): void {
    if (data === "awaitsInput") this.screen.focus();
    if (data) return;
    this.transcript.add(category === "stdout" || category === "stderr" ? category : undefined, output);
    this.screen.print(output);
  }
}

/** A copy with every file's path converted. */
function mapPaths<T>(value: T, convert: (path: string) => string): T {
  const holdsPath = ["path", "program", "inputFile"];
  const mapped = (name: string, field: unknown): unknown =>
    holdsPath.includes(name) && typeof field === "string" ? convert(field) : field;
  return value === undefined ? value : JSON.parse(JSON.stringify(value, mapped));
}
