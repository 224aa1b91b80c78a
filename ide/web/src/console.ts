// Running a program, with its output and input.

import { ApiError, connect, type Program, type Refusal } from "./api";
import { byId } from "./dom";
import { say } from "./labels";
import { Output } from "./output";
import type { Report } from "./report";

export interface Ending {
  /** Null if the program was stopped. */
  status: number | null;
  report: Report | null;
  images: number;
}

export class Console {
  readonly output = new Output();
  /** Takes what is typed while a program is being stepped; null is the end of the input. */
  reader: ((line: string | null) => void) | null = null;
  private readonly input = byId<HTMLInputElement>("input");
  private socket: WebSocket | null = null;

  constructor() {
    byId<HTMLFormElement>("typing").onsubmit = (event) => {
      event.preventDefault();
      this.type(this.input.value);
      this.input.value = "";
    };
    this.input.onpaste = (event) => {
      // An input field would join the lines of a pasted text.
      const lines = (this.input.value + (event.clipboardData?.getData("text") ?? "")).split(/\r?\n/);
      if (lines.length === 1) return;
      event.preventDefault();
      this.input.value = lines.pop() ?? "";
      for (const line of lines) this.type(line);
    };
    byId("end-input").onclick = () => (this.reader ? this.reader(null) : this.send({ type: "endInput" }));
  }

  /** Resolves to null if another run takes over. */
  start(type: "run" | "check", program: Program): Promise<Ending | null> {
    this.socket?.close();
    const socket = Object.assign(connect("run"), { binaryType: "arraybuffer" as const });
    const decoder = new TextDecoder();
    this.output.clear();
    this.attach(socket, say("running"));
    return new Promise((resolve, reject) => {
      socket.onopen = () => {
        this.send({ type, program });
        this.input.disabled = false;
        if (type === "run") this.input.focus();
      };
      socket.onclose = () => {
        if (this.socket !== socket) return resolve(null);
        this.attach(null, "");
        reject(new ApiError({ code: "disconnected" }));
      };
      socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) => {
        if (this.socket !== socket) return;
        if (typeof data !== "string") {
          this.output.print(decoder.decode(data, { stream: true }));
          // Asking for more only after a pause leaves the page time for the user.
          setTimeout(() => this.socket === socket && this.send({ type: "shown" }), 15);
          return;
        }
        const ending = JSON.parse(data) as Ending | { error: Refusal };
        this.attach(
          null,
          "error" in ending ? "" : ending.status === null ? say("stopped") : say("finished", ending.status),
        );
        if ("error" in ending) reject(new ApiError(ending.error));
        else resolve(ending);
      };
    });
  }

  stop(): void {
    this.send({ type: "stop" });
  }

  /** Ends any run, without a report. */
  abandon(): void {
    this.socket?.close();
    this.attach(null, "");
  }

  private attach(socket: WebSocket | null, state: string): void {
    this.socket = socket;
    byId("run-state").textContent = state;
    this.input.disabled = true;
    for (const id of ["stop", "end-input"]) byId<HTMLButtonElement>(id).disabled = socket === null;
  }

  private send(order: object): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(order));
  }

  private type(text: string): void {
    this.output.print(`${text}\n`, "typed");
    if (this.reader) this.reader(text);
    else this.send({ type: "line", text });
  }
}
