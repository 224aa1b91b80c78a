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
    const [from, to] = [boxOf(dot), boxOf(target)];
    const holder = dot.closest(".object");
    const isNextLink = holder?.nextElementSibling?.contains(target) && to.left < from.x && from.x < to.right;
    const d = isNextLink ? `M${from.x + from.width / 2} ${from.bottom}V${to.top}` : route(from, to, isAmongOthers(target));
    const className = dot.closest(".changed") ? "fresh" : "";
    layer.append(shape("path", { d, class: className, "marker-end": "url(#pointer-head)" }));
  }
  memory.append(layer);
}

/** An arrow to its side would seem to lead to its neighbour. */
function isAmongOthers(cell: Element): boolean {
  const beginsAnObject = cell.matches(".object > .array > .parts > :first-child");
  return cell.matches(".array > .parts > .cell, .grid .cell") && !beginsAnObject;
}

/** A curve that ends square to an edge of the target. */
function route(dot: DOMRect, target: DOMRect, comesVertically: boolean): string {
  const [x, y] = [dot.x + dot.width / 2, dot.y + dot.height / 2];
  const curve = (...points: number[]): string => `M${x} ${y}C${points.join(" ")}`;
  if (comesVertically) {
    const middle = target.x + target.width / 2;
    const isBelow = y > target.bottom;
    const edge = isBelow ? target.bottom : target.top;
    const bend = Math.max(22, Math.abs(edge - y) * 0.6);
    return curve(
      x + Math.max(30, (middle - x) / 2),
      y,
      middle,
      isBelow ? edge + bend : edge - bend,
      middle,
      edge,
    );
  }
  const level = target.top + Math.min(target.height / 2, 14);
  if (target.left > x + 20) {
    const halfway = (x + target.left) / 2;
    return curve(halfway, y, halfway, level, target.left, level);
  }
  const outside = Math.max(x, target.right) + 35 + Math.min(60, Math.abs(level - y) / 4);
  return curve(outside, y, outside, level, target.right, level);
}
