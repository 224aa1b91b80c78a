// Starts the IDE on a scratch folder, and a browser on the IDE.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { after, before, type TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, chromium, type Page } from "playwright-core";

export const EDITOR = ".cm-editor:not([data-hidden])";
export const AULA = resolve(process.env.AULA ?? "../../target/release/aula");
let browser: Browser;

before(async () => {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? candidates.find(existsSync) });
});
after(() => browser.close());

export interface Ide {
  page: Page;
  server: ChildProcess;
  url: URL;
  /** A path in the opened folder; `..` is the scratch folder around it. */
  path: (name: string) => string;
}

export async function start(
  context: TestContext,
  files: Record<string, string | Buffer>,
  locale = "en-US",
): Promise<Ide> {
  const scratch = mkdtempSync(join(tmpdir(), "aula-test-"));
  const path = (name: string): string => join(scratch, "course", name);
  for (const folder of [".", "../tmp"]) mkdirSync(path(folder));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const env = { ...process.env, TMPDIR: path("../tmp") };
  const server = spawn(AULA, ["ide", "--no-open", "--port=0", path(".")], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  const url = new URL(String((await once(server.stdout, "data"))[0]).trim());
  const session = await browser.newContext({ locale, viewport: { width: 1366, height: 768 } });
  const page = await session.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "request",
    (request) => request.url().startsWith(url.origin) || faults.push(`fetched ${request.url()}`),
  );
  page.on("dialog", (dialog) => dialog.accept());
  context.after(async () => {
    await session.close();
    server.kill();
    await exited;
    rmSync(scratch, { recursive: true });
    if (faults.length) throw new Error(faults.join("\n"));
  });
  await page.goto(url.href);
  await page.waitForSelector("[data-ready]");
  return { page, server, url, path };
}

/** The text of the active tab, all of it and not only what is drawn. */
export async function editorText(page: Page): Promise<string> {
  await page.locator(`${EDITOR} .cm-content`).focus();
  await page.keyboard.press("Control+A");
  const copy = `{ const clipboardData = new DataTransfer();
    document.activeElement.dispatchEvent(new ClipboardEvent("copy", { clipboardData, bubbles: true }));
    clipboardData.getData("text/plain") }`;
  return page.evaluate(copy);
}

export async function openFile(page: Page, name: string): Promise<void> {
  await page.locator("#files").getByText(name, { exact: true }).click();
  await page.locator(".tab.active").getByText(name.replace(/.*\//, "")).waitFor();
}

export async function replaceText(page: Page, text: string): Promise<void> {
  await page.locator(".cm-editor:not([data-hidden]) .cm-content").click();
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(text);
}

export function shows(page: Page, selector: string, text: string): Promise<void> {
  return page.locator(selector).filter({ hasText: text }).first().waitFor();
}

export async function eventually(holds: () => boolean, what: string): Promise<void> {
  for (let tries = 0; !holds(); tries += 1) {
    if (tries > 600) throw new Error(`never happened: ${what}`);
    await sleep(50);
  }
}

/** How many processes were given `name` as an argument. */
export function processesNaming(name: string): number {
  const words = (id: string): string[] => {
    try {
      return readFileSync(`/proc/${id}/cmdline`, "utf8").split("\0");
    } catch {
      return [];
    }
  };
  return readdirSync("/proc").filter((id) => words(id).includes(name)).length;
}
