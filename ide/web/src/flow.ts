// Each function's control-flow graph, drawn from its LLVM IR.

import { graphlib, layout } from "@dagrejs/dagre";
import { arrowhead, make, shape } from "./dom";
import { say } from "./labels";
import type { Line } from "./listing";
import { zoomable } from "./zoom";

const [ROW, CHARACTER, PADDING, LONGEST, MOST_BLOCKS] = [14, 6.7, 6, 48, 200];

interface Block {
  name: string;
  lines: Line[];
}

export function drawFlow(listing: Line[]): Node[] {
  const functions: { name: string; blocks: Block[] }[] = [];
  let blocks: Block[] | undefined;
  for (const line of listing) {
    const [defined, label] = [
      /^define .*?@("[^"]*"|[^(]*)/.exec(line.text)?.[1],
      /^(\S.*):$/.exec(line.text)?.[1],
    ];
    if (defined) {
      blocks = [];
      functions.push({ name: defined.replace("function.", ""), blocks });
    } else if (line.text === "}") blocks = undefined;
    else if (label) blocks?.push({ name: label, lines: [] });
    else if (line.text)
      blocks?.at(-1)?.lines.push({
        ...line,
        text: line.text.trim().replace(/ {2}; .*|, align \d+|(?<=^; ).*:(?=\d+ \| )/g, ""),
      });
  }
  return functions.flatMap(({ name, blocks }) => [
    make("h3", {}, name),
    blocks.length > MOST_BLOCKS ? make("p", {}, say("flowTooLarge", blocks.length)) : drawBlocks(blocks),
  ]);
}

function drawBlocks(blocks: Block[]): SVGElement {
  const graph = new graphlib.Graph().setGraph({ nodesep: 18, ranksep: 28, marginx: 12, marginy: 8 });
  const shown = (text: string): string => (text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text);
  for (const { name, lines } of blocks) {
    const widest = Math.max(name.length + 1, ...lines.map(({ text }) => shown(text).length));
    graph.setNode(name, {
      width: widest * CHARACTER + 2 * PADDING,
      height: (lines.length + 1) * ROW + 2 * PADDING,
    });
    const code = lines.filter(({ text }) => !text.startsWith(";"));
    const targets = code.flatMap(({ text }) =>
      [...text.matchAll(/label %("[^"]*"|[\w.$-]+)/g)].map((match) => match[1] ?? ""),
    );
    for (const [position, target] of targets.entries())
      graph.setEdge(name, target, { branch: targets.length === 2 ? ["taken", "not-taken"][position] : "" });
  }
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  const picture = zoomable(width, height, "flow");
  picture.append(arrowhead("arrow"));
  for (const edge of graph.edges()) {
    const { points, branch }: { points: { x: number; y: number }[]; branch: string } = graph.edge(edge);
    picture.append(
      shape("polyline", {
        points: points.map(({ x, y }) => `${x},${y}`).join(" "),
        class: branch,
        "marker-end": "url(#arrow)",
      }),
    );
  }
  for (const { name, lines } of blocks) {
    const box = graph.node(name);
    const [x, y] = [box.x - box.width / 2, box.y - box.height / 2];
    const row = (text: string, position: number, attributes: Record<string, string | number>): SVGElement =>
      shape("text", { x: x + PADDING, y: y + PADDING + 11 + position * ROW, ...attributes }, shown(text));
    picture.append(
      shape("rect", {
        x,
        y,
        width: box.width,
        height: box.height,
        rx: 4,
        class: name.startsWith("trap") ? "trap" : "",
      }),
      row(`${name}:`, 0, { class: "label" }),
      ...lines.map(({ text, source }, position) =>
        row(text, position + 1, {
          class: text.startsWith(";") ? "quoted" : "",
          ...(source && { "data-line": source }),
        }),
      ),
    );
  }
  return picture;
}
