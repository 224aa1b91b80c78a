// Listings whose lines know which line of the source they came from.

import { make } from "./dom";

export interface Line {
  text: string;
  /** In the program's main file. */
  source: number | undefined;
}

const PIECES =
  /((?:;|##|\/\/) .*)|("(?:\\.|[^"\\])*")|(^[\w.$"]+:)|([%@][\w.$]+)|(\b(?:i\d+|ptr|double|void|label)\b)|((?<![\w.])\$?-?\d[\w.+]*)|((?<=^\s+|= |^)(?:tail )?[a-z][a-z0-9]*\b(?![.(]))/g;
const KINDS = ["comment", "string", "function", "variable", "type", "number", "keyword"];

/** A comment that quotes a source line stands above what came from it. */
export function linesOf(listing: string, file: string, kind: string): Line[] {
  let source: number | undefined;
  return listing.split("\n").map((text) => {
    if (kind === "tokens") return { text, source: Number(/ (\d+) \d+$/.exec(text)?.[1]) || undefined };
    const [, name, line] = /^\s*(?:;|##|\/\/) (.*?):(\d+) \| /.exec(text) ?? [];
    if (line) source = name === file ? Number(line) : undefined;
    else if (/^(\}|define |entry |function )|\.cfi_endproc/.test(text)) source = undefined;
    return { text, source: text === "" || /^\S+:$/.test(text) ? undefined : source };
  });
}

export function coloured(text: string): (Node | string)[] {
  const pieces: (Node | string)[] = [];
  let end = 0;
  for (const match of text.matchAll(PIECES)) {
    const kind = KINDS[match.slice(1).findIndex((group) => group !== undefined)];
    pieces.push(text.slice(end, match.index), make("span", { className: `token-${kind}` }, match[0]));
    end = match.index + match[0].length;
  }
  return [...pieces, text.slice(end)];
}

export function drawListing(lines: Line[]): Node[] {
  /** Past this many, colour would make the page slow. */
  const MOST_COLOURED = 5000;
  const row = ({ text, source }: Line): HTMLElement => {
    const element = make("div", {}, ...coloured(text), "\n");
    if (source) element.dataset.line = String(source);
    return element;
  };
  const rest = lines.slice(MOST_COLOURED).map(({ text }) => text);
  return [make("pre", {}, ...lines.slice(0, MOST_COLOURED).map(row), rest.join("\n"))];
}
