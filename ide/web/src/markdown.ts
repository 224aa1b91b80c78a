// Markdown as elements. It may be a stranger's, so its HTML stays text and nothing is fetched.

import { type MarkedToken, marked, type Token, type Tokens } from "marked";
import { make } from "./dom";

/** A longer text is shown plain, since some take the parser very long. */
const LONGEST = 50_000;
const HEADINGS = ["h2", "h3", "h4"] as const;

export function fromMarkdown(text: string): (Node | string)[] {
  const plain = [make("pre", {}, text)];
  try {
    return text.length > LONGEST ? plain : drawAll(marked.lexer(text));
  } catch {
    // It nests deeper than the stack allows.
    return plain;
  }
}

function drawAll(tokens: Token[]): (Node | string)[] {
  return tokens.flatMap((token) => draw(token as MarkedToken));
}

function draw(token: MarkedToken): (Node | string)[] {
  switch (token.type) {
    case "heading":
      return [make(HEADINGS[token.depth - 1] ?? "h4", {}, ...drawAll(token.tokens))];
    case "paragraph":
      return [make("p", {}, ...drawAll(token.tokens))];
    case "blockquote":
    case "strong":
    case "em":
    case "del":
      return [make(token.type, {}, ...drawAll(token.tokens))];
    case "br":
    case "hr":
      return [make(token.type)];
    case "code":
      return [make("pre", {}, token.text)];
    case "codespan":
      return [make("code", {}, token.text)];
    case "list": {
      const items = token.items.map((item) => make("li", {}, ...drawAll(item.tokens)));
      return [
        token.ordered ? make("ol", { start: Number(token.start) }, ...items) : make("ul", {}, ...items),
      ];
    }
    case "table":
      return [make("table", {}, drawRow("th", token.header), ...token.rows.map((row) => drawRow("td", row)))];
    case "link": {
      const words = drawAll(token.tokens);
      if (!/^https?:\/\//i.test(token.href)) return words;
      return [make("a", { href: token.href, target: "_blank", rel: "noreferrer" }, ...words)];
    }
    case "image": {
      const isEmbedded = /^data:image\/(png|jpeg|gif|webp);base64,/.test(token.href);
      return [isEmbedded ? make("img", { src: token.href, alt: token.text }) : token.raw];
    }
    case "text":
      return token.tokens ? drawAll(token.tokens) : [token.text];
    case "escape":
      return [token.text];
    case "def":
      return [];
    default:
      return [token.raw];
  }
}

function drawRow(tag: "th" | "td", cells: Tokens.TableCell[]): HTMLElement {
  return make("tr", {}, ...cells.map((cell) => make(tag, {}, ...drawAll(cell.tokens))));
}
