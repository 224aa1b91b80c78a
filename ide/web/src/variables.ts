// The calls in progress and their variables, with what has just changed standing out.

import type { DebugProtocol as Protocol } from "@vscode/debugprotocol";
import type { Adapter } from "./adapter";
import { button, byId, make } from "./dom";
import { say } from "./labels";

const [MOST_CALLS, CELLS_AT_A_TIME, DEEPEST] = [12, 60, 3];

export class Variables {
  /** The values last shown and those being gathered, each by its call's depth and its path. */
  private before = new Map<string, string>();
  private now = new Map<string, string>();
  /** For an array that has been paged, the position of its first cell. */
  private readonly pages = new Map<string, number>();
  private drawings = 0;

  constructor(private readonly adapter: Adapter) {}

  /** Resolves to the innermost call. */
  async show(hasMoved: boolean): Promise<Protocol.StackFrame | undefined> {
    if (hasMoved) [this.before, this.now] = [this.now, new Map()];
    const drawing = ++this.drawings;
    const stack = await this.adapter.ask<Protocol.StackTraceResponse>("stackTrace", { levels: MOST_CALLS });
    const [frames, total] = [stack?.stackFrames ?? [], stack?.totalFrames ?? 0];
    const sections = await Promise.all(
      frames.map((frame, position) => this.call(frame, total - position, position === 0)),
    );
    const more = total > frames.length ? [make("p", {}, say("moreCalls", total - frames.length))] : [];
    if (drawing !== this.drawings) return undefined;
    byId("variables").replaceChildren(
      ...sections.flatMap(([locals]) => locals ?? []),
      ...more,
      ...(sections[0]?.slice(1) ?? []),
    );
    return frames[0];
  }

  private async call(
    frame: Protocol.StackFrame,
    depth: number,
    withGlobals: boolean,
  ): Promise<HTMLElement[]> {
    const found = await this.adapter.ask<Protocol.ScopesResponse>("scopes", { frameId: frame.id });
    const section = async (scope: Protocol.Scope, position: number): Promise<HTMLElement> => {
      const [path, name] = position
        ? ["", scope.name]
        : [`${depth} ${frame.name} `, frame.name === "program" ? say("program") : frame.name];
      const row = async (variable: Protocol.Variable): Promise<HTMLElement> =>
        make(
          "div",
          { className: "variable" },
          make("span", { className: "name", title: variable.type ?? "" }, variable.name),
          await this.value(variable, path + variable.name, 0),
        );
      const rows = await Promise.all((await this.parts(scope.variablesReference)).map(row));
      const line = position ? [] : [make("small", {}, `${say("line").toLowerCase()} ${frame.line}`)];
      return make("section", {}, make("h3", {}, name, ...line), ...rows);
    };
    return Promise.all((found?.scopes ?? []).slice(0, withGlobals ? 2 : 1).map(section));
  }

  private async parts(variablesReference: number, range = {}): Promise<Protocol.Variable[]> {
    return (
      (await this.adapter.ask<Protocol.VariablesResponse>("variables", { variablesReference, ...range }))
        ?.variables ?? []
    );
  }

  private async value(variable: Protocol.Variable, path: string, depth: number): Promise<HTMLElement> {
    const isPointer = variable.value.startsWith("→");
    const opens = variable.variablesReference > 0 && depth < (isPointer ? 1 : DEEPEST);
    if (!opens) return this.scalar(variable.value, path, depth > 0);
    const [start, count] = [this.pages.get(path) ?? 0, depth ? 12 : CELLS_AT_A_TIME];
    const cell = async (part: Protocol.Variable): Promise<HTMLElement> =>
      make(
        "span",
        { className: "cell" },
        make("small", {}, part.name.replace(/[[\].]/g, "")),
        await this.value(part, path + part.name, depth + 1),
      );
    const cells = await Promise.all(
      (await this.parts(variable.variablesReference, { start, count })).map(cell),
    );
    const turn = (to: number, text: string): HTMLElement[] =>
      to >= 0 && to < (variable.indexedVariables ?? 0)
        ? [button(text, () => this.pages.set(path, to) && this.show(false))]
        : [];
    const target = isPointer ? [this.scalar(variable.value, path, false)] : [];
    return make(
      "span",
      { className: "cells" },
      ...target,
      ...turn(start - count, "‹"),
      ...cells,
      ...turn(start + count, "›"),
    );
  }

  private scalar(text: string, path: string, isCell: boolean): HTMLElement {
    this.now.set(path, text);
    const isUnset = text === say("unset");
    const hasChanged = this.before.has(path)
      ? this.before.get(path) !== text
      : !isCell && !isUnset && this.before.size > 0;
    const className = `value${hasChanged ? " changed" : ""}${isUnset ? " unset" : ""}`;
    return make("span", { className, title: text }, isUnset && isCell ? "?" : text);
  }
}
