// Stepping through a program, forwards and back.

import type { DebugProtocol as Protocol } from "@vscode/debugprotocol";
import { Adapter } from "./adapter";
import type { Program } from "./api";
import type { Console } from "./console";
import { byId, plainPath, withCode } from "./dom";
import { say } from "./labels";
import { BREAKPOINTS_CHANGED, breakpointLines, type Marks, mark } from "./marks";
import type { Tabs } from "./tabs";
import { Variables } from "./variables";

type Stopped = Protocol.StoppedEvent["body"] & { chosen?: Marks["guard"]; isAtEnd: boolean };
export type Move = "stepIn" | "next" | "stepOut" | "stepBack" | "continue" | "reverseContinue" | "pause";

interface Session {
  adapter: Adapter;
  variables: Variables;
  program: Program;
  /** The bytes shown of each stream. */
  printed: Record<string, number>;
  /** Moves and lines wait their turn, so that none is lost however fast the keys come. */
  pending: (Move | { line: string })[];
  state: "moving" | "held" | "reading";
}

export class Stepping {
  private session: Session | null = null;

  constructor(
    private readonly tabs: Tabs,
    private readonly console: Console,
  ) {
    addEventListener(BREAKPOINTS_CHANGED, () => this.sendBreakpoints());
  }

  get isActive(): boolean {
    return this.session !== null;
  }

  /** Resolves to whether the program could start. */
  async start(program: Program): Promise<boolean> {
    this.console.abandon();
    this.console.output.clear();
    const adapter = new Adapter(
      program,
      (event) => this.hear(event),
      () => this.stop(""),
    );
    this.session = {
      adapter,
      variables: new Variables(adapter),
      program,
      printed: {},
      pending: [],
      state: "moving",
    };
    this.console.reader = (line) => (line === null ? adapter.ask("endInput") : this.move({ line }));
    this.showControls(say("stepping"));
    const constants = Object.fromEntries(
      Object.entries(program.constants).map(([name, value]) => [name, Number(value)]),
    );
    await adapter.ask("initialize", { adapterID: "aula", locale: program.locale });
    const launched = await adapter.ask("launch", {
      program: program.path,
      language: program.language,
      constants,
      stopOnEntry: true,
      stopAtEnd: true,
    });
    if (!launched) return this.stop("");
    this.sendBreakpoints();
    await adapter.ask("configurationDone");
    return true;
  }

  stop(state: string): false {
    if (!this.session) return false;
    this.session.adapter.close();
    [this.session, this.console.reader] = [null, null];
    this.showControls(state);
    for (const { view } of this.tabs.all) mark(view, {});
    return false;
  }

  /** What is being stepped must be what is shown. */
  stopIfEdited(): void {
    const isEdited = this.tabs.all.some(
      ({ draft }) => (this.session?.program.tabs[draft.path] ?? draft.text) !== draft.text,
    );
    if (isEdited) this.stop(say("editedWhileStepping"));
  }

  move(move: Session["pending"][number]): void {
    if (move === "pause") return void this.session?.adapter.ask("pause", { threadId: 1 });
    this.session?.pending.push(move);
    this.proceed();
  }

  private proceed(): void {
    const { session } = this;
    if (!session || session.state === "moving") return;
    const isLine = (move: Session["pending"][number]): boolean => typeof move !== "string";
    const line = session.state === "reading" ? session.pending.findIndex(isLine) : -1;
    const position = line >= 0 ? line : session.pending.findIndex((move) => !isLine(move));
    const [move] = position < 0 ? [] : session.pending.splice(position, 1);
    if (!move) return;
    session.state = "moving";
    byId("stepper").dataset.moving = "";
    if (typeof move !== "string") session.adapter.ask("evaluate", { expression: move.line, context: "repl" });
    else
      session.adapter.ask(move, {
        threadId: 1,
        granularity: move === "stepBack" ? "instruction" : "statement",
      });
  }

  private showControls(state: string): void {
    byId("run-state").textContent = state;
    byId("stepper").hidden = !this.isActive;
    byId("variables").replaceChildren();
    byId("step-note").replaceChildren();
    for (const id of ["stop", "end-input", "input"]) byId<HTMLButtonElement>(id).disabled = !this.isActive;
  }

  private sendBreakpoints(): void {
    for (const { draft, view } of this.tabs.all)
      this.session?.adapter.ask("setBreakpoints", {
        source: { path: draft.path },
        breakpoints: breakpointLines(view).map((line) => ({ line })),
      });
  }

  private hear({ event, body }: Protocol.Event): void {
    const [printed = {}, { output }] = [this.session?.printed, this.console];
    const classOf = (stream: string): string => (stream === "stderr" ? "failed" : "");
    if (event === "output" && body.category !== "console") {
      printed[body.category] = (printed[body.category] ?? 0) + new TextEncoder().encode(body.output).length;
      output.print(body.output, classOf(body.category));
    } else if (event === "outputTakenBack") {
      for (const stream of ["stdout", "stderr"])
        output.takeBack((printed[stream] ?? 0) - body[stream], classOf(stream));
      Object.assign(printed, body);
    } else if (event === "exited") this.stop(say("finished", body.exitCode));
    else if (event === "stopped") this.showStop(body);
  }

  private async showStop({ reason, text = "", chosen, isAtEnd }: Stopped): Promise<void> {
    const { session } = this;
    const frame = await session?.variables.show(true);
    // The debugger works on a copy of the folder.
    const path = plainPath(frame?.source?.path?.replace(/^.*?\/aula-ide-[^/]*\/sources\//, "") ?? "");
    const tab = frame && (await this.tabs.open(path).catch(() => undefined));
    if (!session || session !== this.session) return;
    for (const { view } of this.tabs.all) mark(view, {});
    const guard = tab?.language?.guardSeparator ? chosen : undefined;
    if (frame && tab)
      mark(
        tab.view,
        reason === "exception" ? { failed: frame.line } : { current: frame.line, ...(guard && { guard }) },
      );
    const notes: Record<string, string> = { exception: text, input: say("awaitsInput") };
    const usual = isAtEnd ? say("atTheEnd") : guard ? say("guardChosen", guard.line) : "";
    Object.assign(byId("step-note"), { className: reason === "exception" ? "failed" : "" }).replaceChildren(
      ...withCode(notes[reason] ?? usual),
    );
    if (reason === "input") {
      session.pending = session.pending.filter((move) => typeof move !== "string");
      byId("input").focus();
    }
    session.state = reason === "input" ? "reading" : "held";
    delete byId("stepper").dataset.moving;
    this.proceed();
  }
}
