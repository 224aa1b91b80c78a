// The console of a stepped program, which shows only what has happened before the current step.

import type { Output } from "../output";

export type Stream = "stdin" | "stdout" | "stderr";
const CLASSES: Record<Stream, string> = { stdin: "typed", stdout: "", stderr: "failed" };

export class Transcript {
  /** The bytes shown of each stream. */
  private shown: Record<Stream, number> = { stdin: 0, stdout: 0, stderr: 0 };

  constructor(private readonly output: Output) {
    output.clear();
  }

  add(stream: Stream, text: string): void {
    this.shown[stream] += new TextEncoder().encode(text).length;
    this.output.print(text, CLASSES[stream]);
  }

  keepOnly(kept: Record<Stream, number>): void {
    for (const stream of ["stdin", "stdout", "stderr"] as const)
      this.output.takeBack(this.shown[stream] - kept[stream], CLASSES[stream]);
    this.shown = kept;
  }
}
