// The checked tree as a picture, from the indented text of `aula emit ast`.

import { hierarchy, tree } from "d3-hierarchy";
import { make } from "./dom";
import { say } from "./labels";

interface Branch {
  label: string;
  children: Branch[];
}

const MOST_NODES = 2000;
const LONGEST_LABEL = 40;
const [ROW, BOX, GAP, CHARACTER] = [28, 22, 26, 7.3];

function parse(lines: string[]): Branch {
  const path: Branch[] = [{ label: "", children: [] }];
  for (const line of lines) {
    // Past a certain depth the text gives the depth in brackets instead of indenting further.
    const [, indent = "", stated, label = ""] = /^( *)(?:\[(\d+)\] )?(.*)$/s.exec(line) ?? [];
    const branch = {
      label: label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label,
      children: [],
    };
    path.length = Math.min(path.length, 1 + (stated ? Number(stated) : indent.length / 2));
    path.at(-1)?.children.push(branch);
    path.push(branch);
  }
  const [top = { label: "", children: [] }] = path;
  return top.children.length === 1 ? (top.children[0] ?? top) : { ...top, label: "…" };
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

/** The root is on the left, so that long labels make the picture only a little wider. */
export function drawTree(outline: string): Node[] {
  const lines = outline.trimEnd().split("\n");
  const nodes = tree<Branch>()
    .nodeSize([ROW, 1])
    .separation(() => 1)(hierarchy(parse(lines.slice(0, MOST_NODES))))
    .descendants();
  const widthOf = ({ label }: Branch): number => label.length * CHARACTER + 16;
  const lefts = [8];
  for (const { depth, data } of nodes)
    lefts[depth + 1] = Math.max(lefts[depth + 1] ?? 0, (lefts[depth] ?? 0) + widthOf(data) + GAP);
  const top = Math.min(...nodes.map(({ x }) => x)) - ROW;

  const picture = shape("svg", {
    width: lefts.at(-1) ?? 0,
    height: Math.max(...nodes.map(({ x }) => x)) - top + ROW,
    class: "tree",
  });
  for (const { x, depth, data, parent, children } of nodes) {
    const [left, middle] = [lefts[depth] ?? 0, x - top];
    if (parent) {
      const from = (lefts[parent.depth] ?? 0) + widthOf(parent.data);
      picture.append(shape("path", { d: `M${from} ${parent.x - top}H${left - GAP / 2}V${middle}H${left}` }));
    }
    const box = {
      x: left,
      y: middle - BOX / 2,
      width: widthOf(data),
      height: BOX,
      rx: 5,
      class: children ? "branch" : "leaf",
    };
    picture.append(shape("rect", box), shape("text", { x: left + 8, y: middle + 4 }, data.label));
  }
  return lines.length > MOST_NODES ? [make("p", {}, say("treeCut", MOST_NODES)), picture] : [picture];
}
