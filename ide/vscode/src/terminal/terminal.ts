// The terminal in which a program runs. No shell is behind it, so it is the same on every system,
// and a file's name is never code.

import { basename, dirname } from "node:path";
import { EventEmitter, type Terminal, ThemeIcon, window } from "vscode";
import { say } from "../settings";
import { LineEditor } from "./line-editor";

const MILLISECONDS_BETWEEN_DRAWINGS = 20;
/** Of a flood only the end is drawn, since the rest would scroll out of reach at once. */
const MOST_AT_A_TIME = 128 << 10;
const CLEAR = "\x1b[2J\x1b[3J\x1b[H";
/** Lets Backspace go up a line that has wrapped. */
const REVERSE_WRAP = "\x1b[?45h";

export interface Typist {
  /** Null is the end of the input. */
  type(line: string | null): void;
  stop(): void;
}

export class ProgramTerminal {
  private static latest: ProgramTerminal | undefined;

  private readonly terminal: Terminal;
  private readonly drawn = new EventEmitter<string>();
  private readonly editor = new LineEditor({
    echo: (text) => this.print(text),
    submit: (line) => this.program?.type(line),
    interrupt: () => this.program?.stop(),
  });
  private program: Typist | undefined;
  private waiting = REVERSE_WRAP;
  private hasSkipped = false;
  private isOpen = false;
  private isLineOpen = false;
  private timer: NodeJS.Timeout | undefined;

  /** It replaces the last one, whose program is stopped. */
  constructor(private readonly path: string) {
    ProgramTerminal.closeLatest();
    ProgramTerminal.latest = this;
    const open = (): void => {
      this.isOpen = true;
      this.draw();
    };
    const handleInput = (keys: string): void => {
      if (this.program) this.editor.press(keys);
    };
    const pty = { onDidWrite: this.drawn.event, open, handleInput, close: () => this.program?.stop() };
    const name = `aula: ${basename(path)}`;
    this.terminal = window.createTerminal({ name, pty, iconPath: new ThemeIcon("play"), isTransient: true });
  }

  static closeLatest(): void {
    ProgramTerminal.latest?.program?.stop();
    ProgramTerminal.latest?.terminal.dispose();
  }

  /** Where the paths in that terminal start, if it is a program's. */
  static folderOf(terminal: Terminal): string | undefined {
    const { latest } = ProgramTerminal;
    return latest?.terminal === terminal ? dirname(latest.path) : undefined;
  }

  attach(program: Typist): void {
    this.program = program;
  }

  focus(): void {
    this.terminal.show();
  }

  reveal(): void {
    this.terminal.show(true);
  }

  print(text: string): void {
    if (text === "") return;
    this.isLineOpen = !text.endsWith("\n");
    this.waiting += text;
    if (this.waiting.length > 2 * MOST_AT_A_TIME) {
      this.waiting = this.waiting.slice(-MOST_AT_A_TIME);
      this.hasSkipped = true;
    }
    this.timer ??= setTimeout(() => this.draw(), MILLISECONDS_BETWEEN_DRAWINGS);
  }

  /** Shows only this, and the line that is being typed. */
  replace(text: string): void {
    this.print(CLEAR + text + this.editor.line);
  }

  /** A line of the extension's own. */
  remark(text: string): void {
    this.print(`${this.isLineOpen ? "\n" : ""}${dim(text)}\n`);
  }

  /** Null is for a program that was stopped. */
  end(status: number | null, success = say("ended")): void {
    this.program = undefined;
    if (status === null) this.remark(say("stopped"));
    else this.remark(status === 0 ? success : say("endedWith", status));
  }

  private draw(): void {
    this.timer = undefined;
    if (!this.isOpen) return;
    const notice = this.hasSkipped ? `\n${dim(say("skipped"))}\n` : "";
    this.drawn.fire((notice + this.waiting).replaceAll("\n", "\r\n"));
    this.waiting = "";
    this.hasSkipped = false;
  }
}

function dim(text: string): string {
  return `\x1b[2m${text}\x1b[0m`;
}
