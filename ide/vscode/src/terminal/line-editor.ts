// Turning keys into lines, as a system's terminal does for a program.

export interface Keyboard {
  echo(text: string): void;
  /** Null is the end of the input. */
  submit(line: string | null): void;
  interrupt(): void;
}

const ESCAPE = "\x1b";
const CONTROL_C = "\x03";
const CONTROL_D = "\x04";
const CONTROL_U = "\x15";
const CONTROL_Z = "\x1a";
const BACKSPACE = "\x7f";
/** What an arrow or a function key sends, a line end, or one character. */
const KEY = new RegExp(`${ESCAPE}(?:\\[[0-?]*[ -/]*[@-~]|O?.)?|\\r\\n?|.`, "gsu");

export class LineEditor {
  private typed: string[] = [];

  constructor(private readonly keyboard: Keyboard) {}

  get line(): string {
    return this.typed.join("");
  }

  press(keys: string): void {
    for (const [key] of keys.matchAll(KEY)) this.pressOne(key === "\t" ? " " : key);
  }

  private pressOne(key: string): void {
    if (/^[\r\n]/.test(key)) {
      this.keyboard.echo("\n");
      this.keyboard.submit(this.typed.splice(0).join(""));
    } else if (key === BACKSPACE || key === "\b") {
      this.erase();
    } else if (key === CONTROL_U) {
      while (this.typed.length > 0) this.erase();
    } else if (key === CONTROL_C) {
      this.keyboard.interrupt();
    } else if (key === CONTROL_D || key === CONTROL_Z) {
      if (this.typed.length === 0) this.keyboard.submit(null);
    } else if (!/^\p{Cc}/u.test(key)) {
      this.typed.push(key);
      this.keyboard.echo(key);
    }
  }

  private erase(): void {
    const last = this.typed.pop();
    if (last === undefined) return;
    // An accent of its own has no cell, so it goes with its letter.
    if (/\p{M}/u.test(last)) this.erase();
    else this.keyboard.echo("\b \b".repeat(/[\p{Emoji_Presentation}\p{Ideographic}]/u.test(last) ? 2 : 1));
  }
}
