// Running a program, with its output and input.

import { api, type Ending, type Program, type Run } from "./api";
import { byId } from "./dom";
import { say } from "./labels";
import { Output } from "./output";

export class Console {
  readonly output = new Output();
  /** Takes what is typed while a program is being stepped; null is the end of the input. */
  reader: ((line: string | null) => void) | null = null;
  private readonly input = byId<HTMLInputElement>("input");
  private run: Run | null = null;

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
    byId("end-input").onclick = () => this.type(null);
  }

  /** Resolves to null if another run takes over. */
  async start(type: "run" | "check", program: Program): Promise<Ending | null> {
    this.abandon();
    this.output.clear();
    const run: Run = api.run(type, program, (text) => this.run === run && this.output.print(text));
    this.attach(run, say("running"));
    if (type === "run") this.input.focus();
    try {
      const ending = await run.ending;
      if (this.run !== run) return null;
      this.output.flush();
      this.attach(null, ending.status === null ? say("stopped") : say("finished", ending.status));
      return ending;
    } catch (error) {
      if (this.run !== run) return null;
      this.attach(null, "");
      throw error;
    }
  }

  stop(): void {
    this.run?.stop();
  }

  /** Ends any run, without a report. */
  abandon(): void {
    this.stop();
    this.attach(null, "");
  }

  private attach(run: Run | null, state: string): void {
    this.run = run;
    byId("run-state").textContent = state;
    for (const id of ["stop", "end-input", "input"]) byId<HTMLButtonElement>(id).disabled = run === null;
  }

  private type(line: string | null): void {
    if (this.reader) {
      this.reader(line);
      return;
    }
    if (line !== null) this.output.print(`${line}\n`, "typed");
    this.run?.type(line);
  }
}
