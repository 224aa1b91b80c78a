// What a program has printed, and what was typed to it.

import { button, byId, make, withCode } from "./dom";
import { say } from "./labels";
import type { Entry, Place } from "./report";

/** More than this would make the page slow, so the oldest output goes. */
const MOST_CHARACTERS = 60_000;

export class Output {
  private readonly element = byId("output");
  private characters = 0;
  /** Drawing each piece as it comes would leave a loop that prints no time for the user. */
  private unshown: { text: string; className: string }[] = [];

  clear(): void {
    this.unshown = [];
    this.element.replaceChildren();
    this.element.removeAttribute("data-cut");
    this.characters = 0;
  }

  print(text: string, className = ""): void {
    const last = this.unshown.at(-1);
    if (!last) setTimeout(() => this.flush(), 40);
    if (last?.className === className) last.text = (last.text + text).slice(-MOST_CHARACTERS - 1);
    else this.unshown.push({ text, className });
  }

  flush(): void {
    if (this.unshown.length === 0) return;
    const { element } = this;
    const isAtEnd = element.scrollHeight - element.scrollTop - element.clientHeight < 30;
    for (const { text, className } of this.unshown.splice(0)) {
      element.append(make("span", { className }, text));
      this.characters += text.length;
    }
    while (this.characters > MOST_CHARACTERS && element.firstChild) {
      const oldest = element.firstChild.textContent ?? "";
      const dropped = Math.min(oldest.length, this.characters - MOST_CHARACTERS);
      if (dropped === oldest.length) element.firstChild.remove();
      else element.firstChild.textContent = oldest.slice(dropped);
      this.characters -= dropped;
      element.dataset.cut = say("earlierOutput");
    }
    if (isAtEnd) element.scrollTop = element.scrollHeight;
  }

  /** Removes the last bytes that were printed with this class. */
  takeBack(bytes: number, className: string): void {
    this.flush();
    let left = bytes;
    for (const span of [...this.element.children]
      .filter((child) => child.className === className)
      .reverse()) {
      if (left <= 0) break;
      const old = span.textContent ?? "";
      const encoded = new TextEncoder().encode(old);
      span.textContent = new TextDecoder().decode(encoded.slice(0, Math.max(0, encoded.length - left)));
      this.characters -= old.length - span.textContent.length;
      left -= encoded.length;
    }
  }

  /** A terminal has one stream for both, so the error is found by its words at the end of the output. */
  setApart(error: Entry, jump: (place: Place) => void): void {
    const { element } = this;
    const all = element.textContent ?? "";
    const at = all.lastIndexOf(`: ${error.message}\n --> `);
    if (at < 0) return;
    const text = all.slice(all.lastIndexOf("\n", at) + 1);
    this.takeBack(new TextEncoder().encode(text).length, "");
    const files = [error, ...error.notes].map(({ file }) => file.replace(/[^\w]/g, "\\$&"));
    const linked = (line: string): (Node | string)[] => {
      const [written, file = "", row, column] =
        new RegExp(`(${files.join("|")}):(\\d+):(\\d+)`).exec(line) ?? [];
      if (/^ *\d* \|/.test(line)) return [line];
      if (!written) return withCode(line);
      const start = line.indexOf(written);
      const link = button(written, () => jump({ file, line: Number(row), column: Number(column) }), "link");
      return [...withCode(line.slice(0, start)), link, ...withCode(line.slice(start + written.length))];
    };
    const lines = text.trimEnd().split("\n");
    element.append(
      make(
        "div",
        { className: "fault", role: "alert" },
        ...lines.map((line) => make("div", {}, ...linked(line), "\n")),
      ),
    );
    element.scrollTop = element.scrollHeight;
  }
}
