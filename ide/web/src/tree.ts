// The checked tree as a picture, from the indented text of `aula emit ast`.

import { make } from "./dom";
import { say } from "./labels";

const MOST_NODES = 2000;
const LONGEST_LABEL = 60;
const [ROW, BOX, INDENT, CHARACTER, PADDING] = [27, 21, 22, 7.3, 8];

function parse(line: string): { depth: number; label: string } {
  // Past a certain depth the text gives the depth in brackets instead of indenting further.
  const [, indent = "", stated, label = ""] = /^( *)(?:\[(\d+)\] )?(.*)$/s.exec(line) ?? [];
  const shown = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
  return { depth: stated ? Number(stated) : indent.length / 2, label: shown };
}

function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** One node a row, as that is what fits a narrow pane. */
export function drawTree(outline: string): Node[] {
  const lines = outline.trimEnd().split("\n");
  const nodes = lines.slice(0, MOST_NODES).map(parse);
  const picture = shape("svg", { height: nodes.length * ROW + 2 * PADDING, class: "tree" });
  const bottoms: number[] = [];
  let widest = 0;
  nodes.forEach(({ depth, label }, row) => {
    const [x, y, width] = [
      PADDING + depth * INDENT,
      PADDING + row * ROW,
      label.length * CHARACTER + 2 * PADDING,
    ];
    if (depth > 0)
      picture.append(shape("path", { d: `M${x - INDENT / 2} ${bottoms[depth - 1]}V${y + BOX / 2}H${x}` }));
    const isBranch = (nodes[row + 1]?.depth ?? 0) > depth;
    picture.append(
      shape("rect", { x, y, width, height: BOX, rx: 5, class: isBranch ? "branch" : "leaf" }),
      shape("text", { x: x + PADDING, y: y + 15 }, label),
    );
    bottoms[depth] = y + BOX;
    widest = Math.max(widest, x + width);
  });
  picture.setAttribute("width", String(widest + PADDING));
  return lines.length > MOST_NODES ? [make("p", {}, say("treeCut", MOST_NODES)), picture] : [picture];
}
