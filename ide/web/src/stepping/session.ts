// Stepping through a program, forwards and back.

import type { DebugProtocol as Protocol } from "@vscode/debugprotocol";
import { refreshAlbum } from "../album";
import type { ApiError, Program } from "../api";
import type { Console } from "../console";
import { ask } from "../dialogs";
import { byId, plainPath } from "../dom";
import { say } from "../labels";
import { BREAKPOINTS_CHANGED, breakpointLines, mark } from "../marks";
import type { Place } from "../report";
import type { Tabs } from "../tabs";
import { Adapter } from "./adapter";
import { type Progress, type Stopped, showHeld, showRunning, showStepper } from "./controls";
import { type DeskCheck, showDeskCheck } from "./desk-check";
import { Memory } from "./memory";
import { Transcript } from "./transcript";

export type Move = "stepIn" | "next" | "stepOut" | "stepBack" | "continue" | "reverseContinue";
/** A null line is the end of the input. */
type Wish = { move: Move } | { line: string | null } | { step: number };

export interface Position extends Place {
  /** The name of the function. */
  name: string;
  isLeaving: boolean;
}

interface Session {
  adapter: Adapter;
  memory: Memory;
  transcript: Transcript;
  program: Program;
  /** They wait their turn, so that none is lost however fast the keys come. */
  pending: Wish[];
  /** A move that is not over at once is shown as running. */
  state: "starting" | "moving" | "running" | "held" | "reading";
  pausesOnceStarted: boolean;
  lastStop?: Stopped;
}

/** In milliseconds. */
const [AT_ONCE, AUTOPLAY_PACE] = [300, 800];

export class Stepping {
  onStop: (position: Position | null) => void = () => {};
  private session: Session | null = null;
  private runningTimer = 0;
  private autoplayTimer = 0;

  constructor(
    private readonly tabs: Tabs,
    private readonly console: Console,
  ) {
    addEventListener(BREAKPOINTS_CHANGED, () => this.sendBreakpoints());
    const slider = byId<HTMLInputElement>("timeline");
    slider.oninput = () => this.seek(slider.valueAsNumber);
    showDeskCheck({ rows: [], isCut: false });
  }

  get program(): Program | undefined {
    return this.session?.program;
  }

  /** Resolves to whether the program could start. */
  async start(program: Program, firstStop: "entry" | "breakpoint"): Promise<boolean> {
    this.console.abandon();
    const onLost = (why: ApiError): void => {
      this.stop("");
      if (why.code === "engineStopped") ask(why.message);
    };
    const adapter = new Adapter(program, (event) => this.hear(event), onLost);
    const session: Session = {
      adapter,
      memory: new Memory(adapter),
      transcript: new Transcript(this.console.output),
      program,
      pending: [],
      state: "starting",
      pausesOnceStarted: false,
    };
    this.session = session;
    this.console.reader = (line) => this.wish({ line });
    showStepper(true, say("stepping"));
    showDeskCheck({ rows: [], isCut: false });
    const constants = Object.entries(program.constants).map(([name, value]) => [name, Number(value)]);
    await adapter.ask("initialize", { adapterID: "aula", locale: program.locale });
    const launched = await adapter.ask("launch", {
      program: program.path,
      language: program.language,
      constants: Object.fromEntries(constants),
      stopOnEntry: firstStop === "entry",
      stopAtEnd: true,
    });
    if (!launched) {
      this.stop("");
      return false;
    }
    this.sendBreakpoints();
    this.setOff(session, "configurationDone", {});
    if (session.pausesOnceStarted) this.pause();
    return true;
  }

  stop(state: string): void {
    if (!this.session) return;
    this.session.adapter.close();
    this.session = null;
    this.console.reader = null;
    clearTimeout(this.runningTimer);
    this.setAutoplay(false);
    showStepper(false, state);
    this.clearMarks();
  }

  /** What is being stepped must be what is shown. */
  stopIfEdited(): void {
    const isEdited = this.tabs.all.some(
      ({ draft }) => (this.program?.tabs[draft.path] ?? draft.text) !== draft.text,
    );
    if (isEdited) this.stop(say("editedWhileStepping"));
  }

  move(move: Move): void {
    this.setAutoplay(false);
    if (this.session?.state !== "running") this.wish({ move });
  }

  pause(): void {
    const { session } = this;
    if (!session) return;
    this.setAutoplay(false);
    session.pending = session.pending.filter((wish) => "line" in wish);
    if (session.state === "starting") session.pausesOnceStarted = true;
    else session.adapter.ask("pause", { threadId: 1 });
  }

  toggleAutoplay(): void {
    this.setAutoplay(this.session !== null && this.autoplayTimer === 0);
  }

  async refreshDeskCheck(): Promise<void> {
    const table = await this.session?.adapter.ask<DeskCheck>("deskCheck");
    if (table) showDeskCheck(table);
  }

  private setAutoplay(isOn: boolean): void {
    const play = (): void => {
      const { state, lastStop } = this.session ?? {};
      if (state !== "held") return;
      if (lastStop?.isAtEnd || lastStop?.reason === "exception") this.setAutoplay(false);
      else this.wish({ move: "stepIn" });
    };
    clearInterval(this.autoplayTimer);
    this.autoplayTimer = isOn ? window.setInterval(play, AUTOPLAY_PACE) : 0;
    byId("autoplay").ariaPressed = String(isOn);
  }

  private seek(step: number): void {
    if (!this.session) return;
    this.setAutoplay(false);
    this.session.pending = this.session.pending.filter((wish) => "line" in wish);
    this.wish({ step });
  }

  private wish(wish: Wish): void {
    this.session?.pending.push(wish);
    this.proceed();
  }

  private proceed(): void {
    const { session } = this;
    if (session?.state !== "held" && session?.state !== "reading") return;
    const wish = session.pending.shift();
    if (!wish) return;
    if ("line" in wish) this.type(session, wish.line);
    else if ("step" in wish) this.setOff(session, "seek", wish);
    else {
      const granularity = wish.move === "stepBack" ? "instruction" : "statement";
      this.setOff(session, wish.move, { threadId: 1, granularity });
    }
  }

  private setOff(session: Session, command: string, values: object): void {
    session.state = "moving";
    session.adapter.ask(command, values);
    this.runningTimer = window.setTimeout(() => {
      session.state = "running";
      session.pending = session.pending.filter((wish) => !("move" in wish));
      showRunning();
      this.clearMarks();
    }, AT_ONCE);
  }

  /** A program that waits for the line goes on; any other keeps it for its next read. */
  private async type(session: Session, line: string | null): Promise<void> {
    const command = line === null ? "endInput" : "input";
    if (session.state === "reading") return this.setOff(session, command, { line });
    session.state = "moving";
    const progress = await session.adapter.ask<Progress>(command, { line });
    if (session.lastStop) showHeld(Object.assign(session.lastStop, { nextInput: null }, progress), true);
    session.state = "held";
    this.proceed();
  }

  private clearMarks(): void {
    for (const { view } of this.tabs.all) mark(view, {});
    this.onStop(null);
  }

  private sendBreakpoints(): void {
    for (const { draft, view } of this.tabs.all)
      this.session?.adapter.ask("setBreakpoints", {
        source: { path: draft.path },
        breakpoints: breakpointLines(view).map((line) => ({ line })),
      });
  }

  private hear({ event, body }: Protocol.Event): void {
    const { session } = this;
    if (!session) return;
    if (event === "output" && body.category !== "console") session.transcript.add(body.category, body.output);
    else if (event === "inputTaken") session.transcript.add("stdin", body.text);
    else if (event === "outputTakenBack") session.transcript.keepOnly(body);
    else if (event === "drawn") refreshAlbum();
    else if (event === "exited") this.stop(say("finished", body.exitCode));
    else if (event === "stopped") this.showStop(session, body);
  }

  private async showStop(session: Session, stop: Stopped): Promise<void> {
    clearTimeout(this.runningTimer);
    session.state = "moving";
    this.console.output.flush();
    const [stack] = await Promise.all([
      session.adapter.ask<Protocol.StackTraceResponse["body"]>("stackTrace", { levels: 1 }),
      session.memory.showStep(),
      byId("desk-check").hidden || this.refreshDeskCheck(),
    ]);
    const frame = stack?.stackFrames[0];
    if (frame) await this.markFrame(session, frame, stop);
    if (session !== this.session) return;
    session.lastStop = stop;
    showHeld(stop, !session.pending.some((wish) => "step" in wish));
    if (stop.reason === "input") {
      session.pending = session.pending.filter((wish) => !("move" in wish));
      byId("console-choice").click();
      byId("input").focus();
    }
    session.state = stop.reason === "input" ? "reading" : "held";
    this.proceed();
  }

  private async markFrame(session: Session, frame: Protocol.StackFrame, stop: Stopped): Promise<void> {
    // The installed debugger works on a copy of the folder.
    const file = plainPath(frame.source?.path?.replace(/^.*?\/aula-ide-[^/]*\/sources\//, "") ?? "");
    const { active } = this.tabs;
    const tab = active?.draft.path === file ? active : await this.tabs.open(file).catch(() => undefined);
    if (!tab || session !== this.session) return;
    if (!tab.language?.guardSeparator) delete stop.chosen;
    for (const { view } of this.tabs.all) if (view !== tab.view) mark(view, {});
    const { name, line, column } = frame;
    mark(tab.view, stop.reason === "exception" ? { failed: line } : { current: line, guard: stop.chosen });
    this.onStop({ file, name, line, column, isLeaving: stop.isReturning || stop.isAtEnd });
  }
}
