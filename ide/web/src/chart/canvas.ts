// The shapes and lines of a flowchart. Their looks are attributes, so that a saved picture has them.

import { shape } from "../dom";
import type { Action, Caption } from "./model";

export type Form = Action | "decision" | "count" | "terminal";
export type Point = [x: number, y: number];

/** A shape with its text, measured. */
export interface Figure {
  form: Form;
  caption: Caption;
  lines: string[];
  width: number;
  height: number;
}

export const INK = "#1c2430";
const [CHARACTER, ROW, MOST_ROWS] = [7.9, 17, 5];
const FILLS: Record<Form, string> = {
  process: "#f4f6f9",
  call: "#f4f6f9",
  input: "#dcf2dc",
  output: "#dbe8ff",
  decision: "#ffe8d6",
  count: "#ffe8d6",
  terminal: "#ece4fa",
  return: "#ece4fa",
  break: "#ece4fa",
  continue: "#ece4fa",
};

function wrap(text: string, most: number): string[] {
  const pieces = text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{1,${most}}`, "gu")) ?? [""];
  if (pieces.length <= MOST_ROWS) return pieces;
  return [...pieces.slice(0, MOST_ROWS - 1), `${pieces[MOST_ROWS - 1]}…`];
}

export function measure(form: Form, caption: Caption): Figure {
  const lines = wrap(caption.text, form === "decision" ? 20 : 30);
  const width = Math.max(...lines.map((line) => [...line].length)) * CHARACTER;
  const height = lines.length * ROW;
  if (form === "decision") return { form, caption, lines, width: width * 1.4 + 34, height: height * 2.4 + 6 };
  const margin = form === "process" ? 20 : 34;
  return { form, caption, lines, width: width + margin, height: height + 12 };
}

function outline({ form, width, height }: Figure, x: number, y: number): SVGElement {
  const [left, right, middle, bottom] = [x - width / 2, x + width / 2, y + height / 2, y + height];
  const look = { fill: FILLS[form], stroke: INK };
  const path = (d: string): SVGElement => shape("path", { d, ...look });
  switch (form) {
    case "decision":
      return path(`M${x} ${y}L${right} ${middle}L${x} ${bottom}L${left} ${middle}z`);
    case "count":
      return path(
        `M${left + 12} ${y}H${right - 12}L${right} ${middle}L${right - 12} ${bottom}H${left + 12}L${left} ${middle}z`,
      );
    case "input":
    case "output":
      return path(`M${left + 10} ${y}H${right}L${right - 10} ${bottom}H${left}z`);
    case "call":
      return path(
        `M${left} ${y}H${right}V${bottom}H${left}zM${left + 7} ${y}V${bottom}M${right - 7} ${y}V${bottom}`,
      );
    default:
      return shape("rect", { x: left, y, width, height, rx: form === "process" ? 0 : 14, ...look });
  }
}

export class Canvas {
  readonly lines = shape("g", { fill: "none", stroke: INK });
  readonly shapes = shape("g", {
    fill: INK,
    "font-family": "DejaVu Sans Mono, Menlo, Consolas, monospace",
    "font-size": 13,
  });
  readonly drawn = new Map<Caption, SVGElement>();

  /** The point is the middle of its top. */
  figure(figure: Figure, x: number, y: number): void {
    const first = y + (figure.height - figure.lines.length * ROW) / 2 + 13;
    const row = (text: string, position: number): SVGElement =>
      shape("text", { x, y: first + position * ROW, "text-anchor": "middle" }, text);
    const title = shape("title", {}, figure.caption.text);
    const element = shape(
      "g",
      { class: figure.form },
      outline(figure, x, y),
      ...figure.lines.map(row),
      title,
    );
    this.shapes.append(element);
    this.drawn.set(figure.caption, element);
  }

  line(...points: Point[]): SVGElement {
    const element = shape("polyline", { points: points.join(" ") });
    this.lines.append(element);
    return element;
  }

  arrow(...points: Point[]): void {
    this.line(...points).setAttribute("marker-end", "url(#chart-head)");
  }

  word(text: string, x: number, y: number): void {
    this.shapes.append(shape("text", { x, y, "font-size": 11, "font-family": "sans-serif" }, text));
  }
}
