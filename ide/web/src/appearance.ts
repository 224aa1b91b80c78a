// The theme, and the size of the text.

import { byId } from "./dom";
import { recall, remember } from "./preferences";

const PERCENTAGES = [85, 100, 125, 150, 175, 200];
const root = document.documentElement;

function percentage(): number {
  return PERCENTAGES.find((each) => String(each) === recall("text-size")) ?? 100;
}

export function applyAppearance(): void {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = recall("theme") ?? (prefersDark ? "dark" : "light");
  root.style.setProperty("--scale", String(percentage() / 100));
  byId("text-size").textContent = `${percentage()}%`;
}

export function switchTheme(): void {
  remember("theme", root.dataset.theme === "dark" ? "light" : "dark");
  applyAppearance();
}

export function changeTextSize(step: 1 | -1): void {
  remember("text-size", String(PERCENTAGES[PERCENTAGES.indexOf(percentage()) + step] ?? percentage()));
  applyAppearance();
}
