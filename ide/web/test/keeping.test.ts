import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { AULA, EDITOR, eventually, openFile, replaceText, shows, start } from "./harness";

async function another(page: Page, address: string): Promise<Page> {
  const other = await page.context().newPage();
  await other.goto(address);
  await other.waitForSelector("[data-ready]");
  return other;
}

test("two pages on one folder keep each other's drafts", async (t) => {
  const { page, url } = await start(t, {});
  const pages = [await another(page, url.href), await another(page, url.href)];
  for (const [position, each] of pages.entries()) {
    await each.click("#new");
    await replaceText(each, `Print(${position})`);
  }
  for (const each of pages) await each.goto("about:blank");
  await page.reload();
  for (const text of ["Print(0)", "Print(1)"])
    await page.locator(".cm-content", { hasText: text }).waitFor({ state: "attached" });
});

test("drafts that the first release stored still open", async (t) => {
  const { page, path } = await start(t, {});
  const format = { encoding: "UTF-8", hasMark: false, lineEnd: "LF" };
  const record = {
    version: 1,
    drafts: [{ path: "old.eda", text: "Print(7)", baseline: "", format, stamp: null, language: null }],
    active: "old.eda",
  };
  await page.evaluate(
    ([key = "", value = ""]) => localStorage.setItem(key, value),
    [`aula.tabs ${pathToFileURL(path("."))}/`, JSON.stringify(record)],
  );
  for (const _ of ["adopted", "kept"]) {
    await page.reload();
    await shows(page, EDITOR, "Print(7)");
  }
});

test("after a restart the old page says so, and the new one has its text", async (t) => {
  const { page, server, url, path } = await start(t, {});
  await page.click("#new");
  await replaceText(page, "Print(1)");
  server.kill();
  await once(server, "exit");
  const restarted = spawn(AULA, ["ide", "--no-open", `--port=${url.port}`, path(".")], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  t.after(() => restarted.kill());
  const address = String((await once(restarted.stdout, "data"))[0]).trim();
  await shows(page, "#notice", "was restarted");
  await shows(page, EDITOR, "Print(1)");
  const newer = await another(page, address);
  await shows(newer, EDITOR, "Print(1)");
  await replaceText(newer, "Print(2)");
  await page.goto("about:blank");
  await newer.reload();
  await shows(newer, EDITOR, "Print(2)");
  assert.equal(await newer.locator(".tab").count(), 1);
});

test("a deleted or read-only file is not lost or replaced without a question", async (t) => {
  const { page, path } = await start(t, { "gone.eda": "Print(1)", "fixed.eda": "Print(2)" });
  await openFile(page, "gone.eda");
  rmSync(path("gone.eda"));
  await page.click("#close");
  await shows(page, "dialog", "unsaved changes");
  await page.keyboard.press("Escape");
  chmodSync(path("fixed.eda"), 0o444);
  await openFile(page, "fixed.eda");
  await replaceText(page, "Print(3)");
  await page.click("#save");
  await shows(page, "dialog", "read-only");
  assert.equal(readFileSync(path("fixed.eda"), "utf8"), "Print(2)");
});

test("a new program is saved with its language's extension, and Open takes the arrows", async (t) => {
  const { page, path } = await start(t, { "a.eda": "Print(1)", "b.eda": "Print(2)" });
  await page.click("#new");
  await replaceText(page, "|[ println 1 ]|");
  await page.click("#save");
  assert.equal(await page.inputValue("dialog input"), "untitled-1.gusb");
  assert.equal(await page.inputValue("#language"), "guardedusb");
  await page.fill("dialog input", "./tarea1");
  await page.keyboard.press("Enter");
  await eventually(() => existsSync(path("tarea1.gusb")), "it is saved");
  await page.keyboard.press("Control+O");
  await page.waitForSelector("dialog .chosen");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await shows(page, EDITOR, "Print(2)");
});

test("drawings go to the folder that is defined, and those of two programs do not mix", async (t) => {
  const draws = (folder: string, body: string): string => `Define "${folder}"\nPrincipal() { ${body} }`;
  const { page, path } = await start(t, {
    "out/keep": "",
    "a.sbs": draws("out", "DibujarEXP(1); DibujarEXP(2);"),
    "b.sbs": draws("out", "DibujarEXP(3);"),
    "c.sbs": draws("../tmp", "Para (Number i = 0; i < 2000; ++) { DibujarEXP(i); }"),
  });
  for (const [name, count] of [
    ["a.sbs", "2"],
    ["b.sbs", "1"],
    ["c.sbs", "501"],
  ] as const) {
    await openFile(page, name);
    await page.click("#run");
    await shows(page, "#album-count", count);
  }
  assert.deepEqual(
    [readdirSync(path("out")), readdirSync(path("out/a"))],
    [
      ["EXP_1.svg", "a", "keep"],
      ["EXP_1.svg", "EXP_2.svg"],
    ],
  );
  assert.match((await page.textContent("#report-rows")) ?? "", /general.*does not exist/);
});

test("an included file of any name runs, and its errors mark the includer until it is mended", async (t) => {
  const { page, path } = await start(t, {
    "p.sbs": "Incluye x.inc\nPrincipal() { Mostrar(s); }",
    "x.inc": "String s = nothing;",
  });
  await openFile(page, "p.sbs");
  await shows(page, ".cm-lintRange-error", "x.inc");
  writeFileSync(path("x.inc"), 'String s = "mended";');
  await page.locator(".cm-lintRange-error").waitFor({ state: "detached" });
  await page.click("#run");
  await shows(page, "#output", "mended");
});
