// The arrows from pointers to their cells, drawn over the picture of memory.

import { arrowhead, shape } from "../dom";

const watched = new WeakSet<Element>();

export function drawArrows(memory: HTMLElement): void {
  if (!watched.has(memory)) new ResizeObserver(() => drawArrows(memory)).observe(memory);
  watched.add(memory);
  memory.querySelector(".arrows")?.remove();
  const origin = memory.getBoundingClientRect();
  const boxOf = (element: Element): DOMRect => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return new DOMRect(x - origin.x, y - origin.y, width, height);
  };
  const cells = new Map(
    [...memory.querySelectorAll<HTMLElement>("[data-key]")].map((cell) => [cell.dataset.key, cell]),
  );
  const layer = shape("svg", { class: "arrows", "aria-hidden": "true" }, arrowhead("pointer-head"));
  for (const dot of memory.querySelectorAll<HTMLElement>("[data-target]")) {
    const target = cells.get(dot.dataset.target);
    if (!target) continue;
    const d = route(dot, target, boxOf);
    const className = dot.closest(".changed") ? "fresh" : "";
    layer.append(shape("path", { d, class: className, "marker-end": "url(#pointer-head)" }));
  }
  memory.append(layer);
}

/** How far above a row of cells an arrow runs. */
const LANE = 14;

/** Every route ends square to an edge of the target. */
function route(dot: Element, cell: Element, boxOf: (element: Element) => DOMRect): string {
  const [from, target] = [boxOf(dot), boxOf(cell)];
  const [x, y] = [from.x + from.width / 2, from.y + from.height / 2];
  const curve = (...points: number[]): string => `M${x} ${y}C${points.join(" ")}`;
  const middle = target.x + target.width / 2;
  const level = target.top + Math.min(target.height / 2, 14);
  const object = cell.closest(".object");
  const comesFromTheStack = object !== null && !dot.closest(".object");
  // An arrow to the side of an element would seem to lead to its neighbour.
  const isElement = cell.matches(".array > .parts > .cell, .grid .cell");
  const beginsItsObject = cell.matches(".object > .array > .parts > :first-child");

  if (comesFromTheStack && isElement && !beginsItsObject) {
    // It goes between the objects, not through those above.
    const [edge, lane] = [boxOf(object).left, target.top - LANE];
    const gutter = (x + edge) / 2;
    return `${curve(gutter, y, gutter, lane, edge, lane)}H${middle - 6}q6 0 6 6V${target.top}`;
  }
  const isNextLink = dot.closest(".object")?.nextElementSibling?.contains(cell);
  if (isNextLink && target.left < x && x < target.right) return `M${x} ${y}V${target.top}`;
  if (isElement && !comesFromTheStack) {
    const isBelow = y > target.bottom;
    const edge = isBelow ? target.bottom : target.top;
    const bend = Math.max(22, Math.abs(edge - y) * 0.6) * (isBelow ? 1 : -1);
    if (isNextLink) return curve(x, y - bend, middle, edge + bend, middle, edge);
    return curve(x + Math.max(30, (middle - x) / 2), y, middle, edge + bend, middle, edge);
  }
  if (target.left > x + 20) {
    const halfway = (x + target.left) / 2;
    return curve(halfway, y, halfway, level, target.left, level);
  }
  const outside = Math.max(x, target.right) + 35 + Math.min(60, Math.abs(level - y) / 4);
  return curve(outside, y, outside, level, target.right, level);
}
