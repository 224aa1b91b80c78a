// Running a program, with its output and input.

import { ApiError, connect, type Program, type Refusal } from "./api";
import { byId, make } from "./dom";
import { say } from "./labels";
import type { Report } from "./report";

export interface Ending {
  /** Null if the program was stopped. */
  status: number | null;
  report: Report | null;
  images: number;
}

/** More than this would make the page slow, so the oldest output goes. */
const MOST_CHARACTERS = 60_000;

export class Console {
  private readonly output = byId("output");
  private readonly input = byId<HTMLInputElement>("input");
  private socket: WebSocket | null = null;
  private characters = 0;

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
    byId("end-input").onclick = () => this.send({ type: "endInput" });
  }

  /** Resolves to null if another run takes over. */
  start(type: "run" | "check", program: Program): Promise<Ending | null> {
    this.socket?.close();
    const socket = Object.assign(connect("run"), { binaryType: "arraybuffer" as const });
    const decoder = new TextDecoder();
    this.output.replaceChildren();
    this.output.removeAttribute("data-cut");
    this.characters = 0;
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
          this.print(decoder.decode(data, { stream: true }));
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
    this.print(`${text}\n`, "typed");
    this.send({ type: "line", text });
  }

  private print(text: string, className = ""): void {
    const { output } = this;
    const isAtEnd = output.scrollHeight - output.scrollTop - output.clientHeight < 30;
    output.append(make("span", { className }, text));
    this.characters += text.length;
    while (this.characters > MOST_CHARACTERS && output.firstChild) {
      const oldest = output.firstChild.textContent ?? "";
      const dropped = Math.min(oldest.length, this.characters - MOST_CHARACTERS);
      if (dropped === oldest.length) output.firstChild.remove();
      else output.firstChild.textContent = oldest.slice(dropped);
      this.characters -= dropped;
      output.dataset.cut = say("earlierOutput");
    }
    if (isAtEnd) output.scrollTop = output.scrollHeight;
  }
}
