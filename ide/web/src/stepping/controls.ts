// What the stepper says about the run: its note, its slider, and whether it is under way.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { byId, withCode } from "../dom";
import { say } from "../labels";
import type { Marks } from "../marks";

export interface Progress {
  furthest: number;
  /** A line that has been typed, and that no read has taken yet. */
  nextInput?: string | null;
}

export type Stopped = DebugProtocol.StoppedEvent["body"] &
  Progress & { chosen?: Marks["guard"]; isAtEnd: boolean; isReturning: boolean; step: number };

export function showStepper(isActive: boolean, state: string): void {
  byId("run-state").textContent = state;
  byId("stepper").hidden = !isActive;
  delete byId("stepper").dataset.running;
  for (const id of ["memory", "step-note", "step-count"]) byId(id).replaceChildren();
  for (const id of ["stop", "end-input", "input"]) byId<HTMLButtonElement>(id).disabled = !isActive;
}

export function showRunning(): void {
  byId("stepper").dataset.running = "";
  byId("run-state").textContent = say("running");
  showNote(say("runningUntilPause"));
}

/** `movesSlider` is false while the user is dragging it on. */
export function showHeld(stop: Stopped, movesSlider: boolean): void {
  delete byId("stepper").dataset.running;
  byId("run-state").textContent = say("stepping");
  byId("step-count").textContent = `${stop.step} / ${stop.furthest}`;
  const slider = byId<HTMLInputElement>("timeline");
  slider.max = String(stop.furthest);
  if (movesSlider) slider.value = String(stop.step);
  showNote(noteOn(stop), stop.reason === "exception" ? "failed" : "");
}

function noteOn({ reason, text, chosen, isAtEnd, nextInput, step, furthest }: Stopped): string {
  if (reason === "input") return say("awaitsInput");
  if (text) return text;
  if (isAtEnd) return say("atTheEnd");
  if (chosen) return say("guardChosen", chosen.line);
  if (typeof nextInput !== "string") return "";
  return say(step < furthest ? "earlierInput" : "nextInput", nextInput);
}

function showNote(note: string, className = ""): void {
  Object.assign(byId("step-note"), { className }).replaceChildren(...withCode(note));
}
