// Zoom for a pane of pictures.

import { button, make, shape } from "./dom";
import { type Label, say } from "./labels";

const [STEP, LEAST, MOST] = [1.25, 0.1, 4];
/** Fitting stops here, where the text can still be read. */
const LEAST_UNASKED = 0.65;

/** A picture that grows with the zoom of its pane. */
export function zoomable(width: number, height: number, className: string): SVGElement {
  const picture = shape("svg", { viewBox: `0 0 ${width} ${height}`, width, height, class: className });
  picture.style.width = `calc(${width}px * var(--zoom, 1))`;
  picture.style.height = `calc(${height}px * var(--zoom, 1))`;
  return picture;
}

export class Zoom {
  readonly controls: HTMLElement;
  private factor = 1;
  private isChosen = false;

  constructor(private readonly pane: HTMLElement) {
    const control = (text: string, label: Label, factor: () => number): HTMLElement =>
      Object.assign(
        button(text, () => this.choose(factor())),
        { title: say(label), ariaLabel: say(label) },
      );
    this.controls = make(
      "span",
      { className: "zoom" },
      control("−", "zoomOut", () => this.factor / STEP),
      control("+", "zoomIn", () => this.factor * STEP),
      control(say("fit"), "fit", () => this.fitting()),
    );
    const onWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey || this.controls.hidden) return;
      event.preventDefault();
      this.choose(this.factor * STEP ** (-event.deltaY / 100));
    };
    pane.addEventListener("wheel", onWheel, { passive: false });
    new ResizeObserver(() => this.fitUnlessChosen()).observe(pane);
  }

  fitUnlessChosen(): void {
    const textSize = Number(getComputedStyle(this.pane).getPropertyValue("--scale"));
    if (!this.isChosen) this.apply(Math.max(LEAST_UNASKED, Math.min(textSize, this.fitting())));
  }

  private fitting(): number {
    const widths = [...this.pane.querySelectorAll("svg")].map((each) => each.viewBox.baseVal?.width ?? 0);
    return (this.pane.offsetWidth - 16) / Math.max(1, ...widths);
  }

  /** What is in the middle of the pane stays there. */
  private choose(factor: number): void {
    const { pane } = this;
    const across = (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth;
    const down = (pane.scrollTop + pane.clientHeight / 2) / pane.scrollHeight;
    this.isChosen = true;
    this.apply(factor);
    pane.scrollTo(
      across * pane.scrollWidth - pane.clientWidth / 2,
      down * pane.scrollHeight - pane.clientHeight / 2,
    );
  }

  private apply(factor: number): void {
    this.factor = Math.max(LEAST, Math.min(MOST, factor));
    this.pane.style.setProperty("--zoom", String(this.factor));
  }
}
