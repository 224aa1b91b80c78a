// Resizing the panes, by dragging their edges or with the arrow keys.

import { byId } from "./dom";
import { recall, remember } from "./preferences";

/** Each edge's id, and the size of its pane when the edge is at a point of the window. */
const EDGES: Record<string, (x: number, y: number) => number> = {
  "nav-size": (x) => x,
  "side-size": (x) => innerWidth - x,
  "panel-size": (_, y) => byId("panel").getBoundingClientRect().bottom - y,
};

export function makePanesResizable(): void {
  for (const [id, sizeAt] of Object.entries(EDGES)) {
    const edge = byId(id);
    const apply = (size: string | null): void => document.body.style.setProperty(`--${id}`, size);
    const moveTo = (x: number, y: number): void => {
      remember(id, `${Math.max(0, Math.round(sizeAt(x, y)))}px`);
      apply(recall(id));
    };
    apply(recall(id));
    edge.onpointerdown = (event) => {
      event.preventDefault();
      edge.setPointerCapture(event.pointerId);
    };
    edge.onpointermove = (event) =>
      edge.hasPointerCapture(event.pointerId) && moveTo(event.clientX, event.clientY);
    edge.onkeydown = ({ key }) => {
      const { x, y } = edge.getBoundingClientRect();
      const step = (less: string, more: string): number =>
        3 + 24 * (Number(key === more) - Number(key === less));
      if (key.startsWith("Arrow"))
        moveTo(x + step("ArrowLeft", "ArrowRight"), y + step("ArrowUp", "ArrowDown"));
    };
  }
}
