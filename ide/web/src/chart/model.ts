// The flowcharts that the compiler gives; `src/frontend/view/flowchart/` explains each field.

import type { Place } from "../report";

export interface Caption extends Place {
  text: string;
}

export interface Arm {
  caption: Caption;
  body: Step[];
}

export type Action = "process" | "input" | "output" | "call" | "return" | "break" | "continue";

export type Step =
  | { kind: "action"; shape: Action; caption: Caption }
  | { kind: "choice"; arms: Arm[]; otherwise: Step[]; fallsThrough: boolean }
  | { kind: "loop"; arms: Arm[]; test: "while" | "until" | "count" };

export interface Chart {
  name: string;
  header: Caption;
  steps: Step[];
}

export function captionsOf(steps: Step[]): Caption[] {
  return steps.flatMap((step) => {
    if (step.kind === "action") return [step.caption];
    const inArms = step.arms.flatMap(({ caption, body }) => [caption, ...captionsOf(body)]);
    return step.kind === "choice" ? [...inArms, ...captionsOf(step.otherwise)] : inArms;
  });
}
