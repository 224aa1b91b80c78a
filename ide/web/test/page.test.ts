// What only aula.html does: its storage, its links, its exercises and its engine's failures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { deflateRawSync } from "node:zlib";
import { unzipSync } from "fflate";
import type { Page } from "playwright-core";
import {
  AULA,
  BACKEND,
  bringZip,
  downloaded,
  EDITOR,
  editorText,
  isInstalled,
  openFile,
  PAGE,
  pageOnly,
  press,
  replaceText,
  shows,
  start,
  visit,
} from "./harness";

async function reloadWith(page: Page, script: string): Promise<void> {
  await page.addInitScript(script);
  await page.reload();
  await page.waitForSelector("[data-ready]");
}

test("files outlast a new copy of the page, and come back out as they went in", pageOnly, async (t) => {
  const files = {
    "a.eda": Buffer.from("# año\r\n", "latin1"),
    "sub/b.eda": Buffer.from("\ufeff# π\n", "utf16le"),
  };
  const { page, path, publish } = await start(t, files);
  copyFileSync(PAGE, path("newer.html"));
  await visit(page, publish(path("newer.html")).href);
  await shows(page, "#whereabouts", "in this browser only");
  const [, zip] = await downloaded(page, () => page.getByText("Download all").click());
  const entries = Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, Buffer.from(bytes)]);
  assert.deepEqual(Object.fromEntries(entries), files);
  await openFile(page, "a.eda");
  await replaceText(page, "# niño\n");
  const edited = await downloaded(page, () => page.getByText("Download this").click());
  assert.deepEqual(edited, ["a.eda", Buffer.from("# niño\r\n", "latin1")]);
});

test("what is dropped or unzipped replaces nothing, and stays inside", pageOnly, async (t) => {
  const { page, stored } = await start(t, { "a.eda": "Print(1)" });
  await page.evaluate(`{ const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["Print(2)"], "a.eda"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true })); }`);
  await shows(page, ".tab.active", "a (2).eda");
  await bringZip(page, { "a.eda": "Print(3)" });
  await shows(page, "#files", "course/a.eda");
  await bringZip(page, { "../up.eda": "" });
  await shows(page, "dialog", "was not brought in");
  assert.equal(String(await stored("a.eda")), "Print(1)");
  await press(page, "Escape");
  await page.getByText("Delete this file").click();
  await page.locator("dialog .primary").click();
  await page.locator("#files").getByText("a (2).eda").waitFor({ state: "detached" });
});

test("storage that is full or refused is reported, and the text stays", pageOnly, async (t) => {
  const { page } = await start(t, { "a.eda": "Print(1)" });
  await reloadWith(
    page,
    `IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); }`,
  );
  await openFile(page, "a.eda");
  await replaceText(page, "Print(2)");
  await press(page, "Control+S");
  await shows(page, "dialog", "no room");
  await page.waitForSelector(".dirty");
  await reloadWith(
    page,
    `for (const name of ["indexedDB", "localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get() { throw new DOMException("", "SecurityError"); } });`,
  );
  await shows(page, "#warning", "does not let the page store");
  await page.click("#new");
  await replaceText(page, "Print(6 * 7)");
  await page.click("#run");
  await shows(page, "#output", "42");
});

test("a real folder is read and written in place", pageOnly, async (t) => {
  const { page } = await start(t, {});
  // No test can answer the system's dialog, so a stand-in gives the folder.
  await reloadWith(
    page,
    `window.onDisk = new File(["Print(1)"], "a.eda");
    const file = { kind: "file", name: "a.eda", getFile: async () => onDisk,
      createWritable: async () => ({ write(bytes) { onDisk = new File([bytes], "a.eda"); }, close() {} }) };
    window.showDirectoryPicker = async () => ({ name: "lab", values: () => [file], getFileHandle: async () => file });`,
  );
  await page.getByText("Open a folder").click();
  await openFile(page, "@lab/a.eda");
  await replaceText(page, "Print(2)");
  await press(page, "Control+S");
  await shows(page, "#notice", "Saved");
  assert.equal(await page.evaluate("onDisk.text()"), "Print(2)");
});

test("a link carries a program and its includes, and neither runs nor replaces anything", async (t) => {
  const main = "Incluye lib/b.sbs\nPrincipal() { greet(); }";
  const { page, url } = await start(t, {
    "p.sbs": main,
    "lib/b.sbs": 'Void greet() { Mostrar("<b>año</b>"); }',
  });
  await openFile(page, "p.sbs");
  await page.click("#share");
  if (BACKEND !== "static") await page.locator("dialog input").first().fill(pathToFileURL(PAGE).href);
  const link = await page.inputValue("#link");
  assert.ok(link.startsWith(`${isInstalled ? pathToFileURL(PAGE) : url}#v1=`), link);
  const other = await visit(await page.context().newPage(), link);
  await shows(other, "#notice", "has not been run");
  assert.equal(await other.getAttribute(".tab.active .name", "title"), "shared/p.sbs");
  assert.equal(await editorText(other), main);
  assert.equal(await other.textContent("#output"), "");
  await other.click("#run");
  await shows(other, "#output", "<b>año</b>");
});

test("a link that is damaged, too large, too new or leads outside is refused", pageOnly, async (t) => {
  const { page, url } = await start(t, {});
  const carrying = (path: string, text: string): string =>
    `#v1=${deflateRawSync(JSON.stringify({ files: [[path, text]], language: null, constants: {} })).toString("base64url")}`;
  for (const [fragment, complaint] of [
    [carrying("a.eda", "Print(1)").slice(0, -6), "damaged"],
    [carrying("../a.eda", ""), "damaged"],
    [carrying("a.eda", " ".repeat(30 << 20)), "too much"],
    [`#v1=${"A".repeat(70_000)}`, "too much"],
    ["#v2=AAAA", "later aula"],
  ] as const) {
    await page.goto(url.href + fragment);
    await shows(page, "dialog", complaint);
    await press(page, "Escape");
  }
  assert.equal(await page.locator(".tab").count(), 0);
});

test("an exercise is read, tested and handed in, and holds nothing hidden", pageOnly, async (t) => {
  const { page, path, publish } = await start(t, {});
  for (const [name, text] of Object.entries({
    "statement.md":
      "# Double\n\nPrint **twice** it. </script><img src=x onerror=alert(1)> [x](javascript:alert(1))",
    "starter/double.eda": "int n := Read()\nPrint(n)\n",
    "solution.eda": "# SECRET",
    "cases/zero.in": "0\n",
    "cases/zero.out": "0\n",
    "cases/four.in": "4\n",
    "cases/four.out": "8\n",
    "cases/nine.in": "SECRET\n",
    "cases/nine.hidden": "",
    "cases/nine.out": "SECRET\n",
  })) {
    mkdirSync(dirname(path(`task/${name}`)), { recursive: true });
    writeFileSync(path(`task/${name}`), text);
  }
  execFileSync(AULA, ["exercise", path("task"), "--page", PAGE, "-o", path("task.html")], { stdio: "pipe" });
  assert.ok(!readFileSync(path("task.html"), "utf8").includes("SECRET"));
  const address = publish(path("task.html")).href;
  await visit(page, address);
  await shows(page, "#statement", "</script><img src=x");
  assert.equal(await page.locator("#statement :is(img, a), #verdicts *").count(), 0);
  await page.click("#test");
  await shows(page, "#score", "1 / 2");
  await shows(page, ".case-failed pre", "8");
  const solution = "int n := Read()\nPrint(2 * n)\n";
  await replaceText(page, solution);
  await press(page, "Control+S");
  await shows(page, "#notice", "Saved");
  await page.click("#close");
  await visit(page, address);
  await page.click("#test");
  await shows(page, "#score", "2 / 2");
  assert.deepEqual(await downloaded(page, () => page.click("#hand-in")), [
    "double.eda",
    Buffer.from(solution),
  ]);
});

test("an engine that fails is started again, and the text is kept", pageOnly, async (t) => {
  const { page } = await start(t, { "p.eda": "Print(1)" });
  await openFile(page, "p.eda");
  await shows(page, ".token-number", "1");
  const overflow =
    "TextEncoder.prototype.encode = () => { throw new RangeError('Maximum call stack size exceeded'); }";
  for (const worker of page.workers()) await worker.evaluate(`void (${overflow})`);
  await replaceText(page, "Print(2)");
  await shows(page, "#notice", "ran out of stack or memory");
  await shows(page, EDITOR, "Print(2)");
  await replaceText(page, "Print(missing)");
  await shows(page, ".cm-lintRange-error", "missing");
});

test("running out of memory or of calls is the ordinary error", pageOnly, async (t) => {
  const { page } = await start(t, {
    "memory.frb": "int main() { while (true) { *int p; new(p, 10000000); } return 0; }",
    "calls.frb": "int f(int n) { return f(n + 1) + 1; } int main() { return f(0); }",
  });
  for (const [name, complaint] of [
    ["memory.frb", "not enough memory"],
    ["calls.frb", "too deep"],
  ] as const) {
    await openFile(page, name);
    await page.click("#run");
    await shows(page, ".fault", complaint);
  }
});

test("a tablet's width holds the page, and the keyboard alone can use it", async (t) => {
  const { page } = await start(t, {}, "es-VE");
  await page.setViewportSize({ width: 768, height: 1024 });
  await press(page, "Alt+N");
  await page.keyboard.type("int n := Read()\nPrint(n + 1)");
  await press(page, "F5");
  await page.keyboard.type("41\n");
  await shows(page, "#output", "42");
  for (const key of ["F7", "Alt+G"]) await press(page, key);
  await page.waitForSelector(".chart .lit");
  const sticksOut =
    "[...document.querySelectorAll('button, select')].filter((each) => each.getBoundingClientRect().right > innerWidth).length";
  assert.equal(await page.evaluate(sticksOut), 0);
  await page.focus(`${EDITOR} .cm-content`);
  for (const key of ["Escape", "Tab"]) await press(page, key);
  assert.equal(await page.locator(".cm-content:focus").count(), 0);
});
