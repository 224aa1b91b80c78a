// The abstract tree as a picture, from the JSON of `aula emit tree`.

import { make, shape } from "./dom";
import { say } from "./labels";

const MOST_NODES = 2000;
const LONGEST_LABEL = 60;
const [ROW, BOX, INDENT, CHARACTER, PADDING] = [27, 21, 22, 7.3, 8];

interface Row {
  depth: number;
  kind: string;
  title: string;
  type: string | null;
  /** What it is to its parent, such as `else`. */
  role: string;
  error: string | null;
  /** Its first and last line, unless it is in another file. */
  lines: [number, number] | null;
}

/** One node a row, as that is what fits a narrow pane. */
export function drawTree(json: string): Node[] {
  const all: Row[] = JSON.parse(json);
  const rows = all.slice(0, MOST_NODES);
  const picture = shape("svg", { height: rows.length * ROW + 2 * PADDING, class: "tree" });
  const bottoms: number[] = [];
  let widest = 0;
  rows.forEach(({ depth, kind, title, type, role, error, lines }, position) => {
    const shown = title.length > LONGEST_LABEL ? `${title.slice(0, LONGEST_LABEL)}…` : title;
    const label = type ? `${shown} : ${type}` : shown;
    const [x, y] = [PADDING + depth * INDENT, PADDING + position * ROW];
    const width = label.length * CHARACTER + 2 * PADDING;
    const remark = error ?? role;
    if (depth > 0)
      picture.append(shape("path", { d: `M${x - INDENT / 2} ${bottoms[depth - 1]}V${y + BOX / 2}H${x}` }));
    const rx = ["definition", "statement", "declaration"].includes(kind) ? 2 : 10;
    const node = shape("g", lines ? { "data-line": lines[0] } : {});
    picture.append(node);
    node.append(
      shape("rect", { x, y, width, height: BOX, rx, class: error ? "wrong" : kind }),
      shape("text", { x: x + PADDING, y: y + 15 }, label),
      shape("text", { x: x + width + PADDING, y: y + 15, class: error ? "wrong" : "role" }, remark),
    );
    bottoms[depth] = y + BOX;
    widest = Math.max(widest, x + width + PADDING + remark.length * CHARACTER);
  });
  picture.setAttribute("width", String(widest + PADDING));
  return all.length > MOST_NODES ? [make("p", {}, say("treeCut", MOST_NODES)), picture] : [picture];
}
