// The views beside the editor. One is shown at a time, next to the stepper.

import { byId } from "./dom";

/** Returns whether the view is now shown. */
export function toggleSideView(id: string): boolean {
  const isShown = Boolean(byId(id).hidden);
  for (const view of document.querySelectorAll<HTMLElement>(".side-view")) {
    view.hidden = !(isShown && view.id === id);
    document
      .querySelector(`[aria-controls="${view.id}"]`)
      ?.setAttribute("aria-pressed", String(!view.hidden));
  }
  return isShown;
}
