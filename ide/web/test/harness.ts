// Starts the IDE and a browser on it. BACKEND says which: `installed`, or aula.html from a `file` or a
// `static` server.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { after, before, type TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { zipSync } from "fflate";
import type { Browser, Page } from "playwright-core";
import { AULA, launchChromium, PAGE } from "../tools/setting";

export { AULA, PAGE };
export const EDITOR = ".cm-editor:not([data-hidden])";
export const BACKEND = process.env.BACKEND ?? "installed";
export const isInstalled = BACKEND === "installed";
export const installedOnly = { skip: !isInstalled };
export const pageOnly = { skip: isInstalled };
let browser: Browser;

before(async () => {
  // Under this name the static server is not a secure context, as on a campus that has no HTTPS.
  browser = await launchChromium(
    "--host-resolver-rules=MAP campus.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  );
});
after(() => browser.close());

type Files = Record<string, string | Buffer>;

export interface Ide {
  page: Page;
  url: URL;
  /** A path in the opened folder; `..` is the scratch folder around it. */
  path: (name: string) => string;
  /** What a file holds, wherever the back end keeps it. */
  stored: (name: string) => Promise<Buffer>;
  /** Changes a file behind the page's back. */
  alter: (name: string, text: string) => Promise<void>;
  /** Only for the installed aula: the first server, and a way to start more. */
  server: ChildProcess;
  serve: (port: string) => Promise<[ChildProcess, URL]>;
  /** Only for aula.html: the address of another file, given in the same way. */
  publish: (file: string) => URL;
}

export async function start(context: TestContext, files: Files, locale = "en-US"): Promise<Ide> {
  const scratch = mkdtempSync(join(tmpdir(), "aula-test-"));
  const path = (name: string): string => join(scratch, "course", name);
  const closers: (() => unknown)[] = [];
  const faults: string[] = [];
  context.after(async () => {
    for (const close of closers.reverse()) await close();
    rmSync(scratch, { recursive: true });
    if (faults.length) throw new Error(faults.join("\n"));
  });
  for (const folder of [".", "../tmp"]) mkdirSync(path(folder));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }

  const own = new Set<string>();
  const serve = async (port: string): Promise<[ChildProcess, URL]> => {
    const server = spawn(AULA, ["ide", "--no-open", `--port=${port}`, path(".")], {
      env: { ...process.env, TMPDIR: path("../tmp"), XDG_STATE_HOME: path("../state") },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const exited = once(server, "exit");
    closers.push(() => server.kill() && exited);
    const url = new URL(String((await once(server.stdout, "data"))[0]).trim());
    own.add(url.origin);
    return [server, url];
  };
  const published = new Map<string, string>();
  const campus = createServer((request, response) => {
    const file = published.get(request.url ?? "");
    response.writeHead(file ? 200 : 404, { "Content-Type": "text/html" }).end(file && readFileSync(file));
  });
  if (BACKEND === "static") {
    await once(campus.listen(0, "127.0.0.1"), "listening");
    closers.push(() => campus.close());
  }
  const publish = (file: string): URL => {
    published.set(`/${basename(file)}`, file);
    const port = (campus.address() as AddressInfo | null)?.port;
    const url = port ? new URL(`http://campus.test:${port}/${basename(file)}`) : pathToFileURL(file);
    own.add(url.href);
    return url;
  };
  const [server, url] = isInstalled ? await serve("0") : [undefined as never, publish(PAGE)];

  const viewport = { width: 1366, height: 768 };
  const session = await browser.newContext({ locale, viewport, offline: BACKEND === "file" });
  closers.push(() => session.close());
  session.setDefaultTimeout(Number(process.env.PATIENCE ?? 30_000));
  const page = await session.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => {
    if (![...own, "blob:", "data:"].some((start) => request.url().startsWith(start)))
      faults.push(`fetched ${request.url()}`);
  });
  page.on("dialog", (dialog) => dialog.accept());
  await visit(page, url.href);
  if (isInstalled) {
    const stored = async (name: string) => readFileSync(path(name));
    const alter = async (name: string, text: string) => writeFileSync(path(name), text);
    return { page, url, path, stored, alter, server, serve, publish };
  }
  if (Object.keys(files).length > 0) await bringZip(page, files);
  const stored = async (name: string) =>
    Buffer.from((await inDatabase(page, `files.get(${JSON.stringify(name)})`)) as number[]);
  const alter = async (name: string, text: string) => {
    const record = `{ path: ${JSON.stringify(name)}, stamp: "${Math.random()}", bytes: new Uint8Array([${[...Buffer.from(text)]}]) }`;
    await inDatabase(page, `files.put(${record})`);
  };
  return { page, url, path, stored, alter, server, serve, publish };
}

export async function visit(page: Page, address: string): Promise<Page> {
  await page.goto(address);
  await page.waitForSelector("[data-ready]");
  return page;
}

export async function bringZip(page: Page, files: Files): Promise<void> {
  const zip = zipSync(
    Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])),
  );
  await page.setInputFiles("#chooser", {
    name: "course.zip",
    mimeType: "application/zip",
    buffer: Buffer.from(zip),
  });
  await page
    .locator("#files .entry")
    .nth(Object.keys(files).length - 1)
    .waitFor();
}

/** Makes one request of the stored files, in the format that docs/page.md gives. */
function inDatabase(page: Page, request: string): Promise<unknown> {
  return page.evaluate(`new Promise((resolve) => {
    indexedDB.open("aula", 1).onsuccess = ({ target }) => {
      const files = target.result.transaction("files", "readwrite").objectStore("files");
      const request = ${request};
      files.transaction.oncomplete = () => resolve([...(request.result?.bytes ?? [])]);
      target.result.close();
    };
  })`);
}

export async function downloaded(page: Page, action: () => Promise<unknown>): Promise<[string, Buffer]> {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return [download.suggestedFilename(), readFileSync(await download.path())];
}

export async function press(page: Page, key: string, times = 1): Promise<void> {
  for (let count = 0; count < times; count += 1) await page.keyboard.press(key);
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

export async function eventually(holds: () => boolean | Promise<boolean>, what: string): Promise<void> {
  for (let tries = 0; !(await holds()); tries += 1) {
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
