// Where the tests and the benchmark find aula, its page and a browser.

import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { type Browser, chromium } from "playwright-core";

export type { FrameLocator, Locator, Page } from "playwright-core";

export const AULA = resolve(process.env.AULA ?? "../../target/release/aula");
export const PAGE = resolve(process.env.AULA_PAGE ?? "../../target/dist/aula.html");

export function onPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, program)).find(existsSync);
}

export function launchChromium(...args: string[]): Promise<Browser> {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath("chromium"), args });
}
