import assert from "node:assert/strict";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { EDITOR, eventually, installedOnly, openFile, replaceText, shows, start, visit } from "./harness";

async function another(page: Page, address: string): Promise<Page> {
  return visit(await page.context().newPage(), address);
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

test("drafts that the first release stored still open", installedOnly, async (t) => {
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

test("after a restart the old page says so, and the new one has its text", installedOnly, async (t) => {
  const { page, server, url, serve } = await start(t, {});
  await page.click("#new");
  await replaceText(page, "Print(1)");
  server.kill();
  await once(server, "exit");
  const [, { href: address }] = await serve(url.port);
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

test("a deleted or read-only file is not lost or replaced without a question", installedOnly, async (t) => {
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
  const { page, stored } = await start(t, { "a.eda": "Print(1)", "b.eda": "Print(2)" });
  await page.click("#new");
  await replaceText(page, "|[ println 1 ]|");
  await page.click("#save");
  assert.equal(await page.inputValue("dialog input"), "untitled-1.gusb");
  assert.equal(await page.inputValue("#language"), "guardedusb");
  await page.fill("dialog input", "./tarea1");
  await page.keyboard.press("Enter");
  await shows(page, "#notice", "Saved tarea1.gusb");
  assert.equal(String(await stored("tarea1.gusb")), "|[ println 1 ]|");
  await page.keyboard.press("Control+O");
  await page.waitForSelector("dialog .chosen");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await shows(page, EDITOR, "Print(2)");
});

test(
  "drawings go to the folder that is defined, and those of two programs do not mix",
  installedOnly,
  async (t) => {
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
  },
);

test("an included file of any name runs, and its errors mark the includer until it is mended", async (t) => {
  const { page, alter } = await start(t, {
    "p.sbs": "Incluye x.inc\nPrincipal() { Mostrar(s); }",
    "x.inc": "String s = nothing;",
  });
  await openFile(page, "p.sbs");
  await shows(page, ".cm-lintRange-error", "x.inc");
  await alter("x.inc", 'String s = "mended";');
  await page.locator(".cm-lintRange-error").waitFor({ state: "detached" });
  await page.click("#run");
  await shows(page, "#output", "mended");
});

test("a folder's drafts come back on any port, and once", installedOnly, async (t) => {
  const { page, server, url, serve } = await start(t, {});
  const typeAndLeave = async (text: string, running: typeof server): Promise<void> => {
    const copied = page.waitForResponse((response) => response.request().postData()?.includes(text) ?? false);
    await replaceText(page, text);
    await copied;
    await page.goto("about:blank");
    running.kill();
    await once(running, "exit");
  };
  const [second, elsewhere] = await serve("0");
  await page.click("#new");
  await typeAndLeave("Print(1)", server);
  await visit(page, elsewhere.href);
  await shows(page, EDITOR, "Print(1)");
  await typeAndLeave("Print(2)", second);
  await visit(page, (await serve(url.port))[1].href);
  await shows(page, EDITOR, "Print(2)");
  assert.equal(await page.locator(".tab").count(), 1);
});

test("a deleted file leaves the sidebar", installedOnly, async (t) => {
  const { page, path } = await start(t, { "gone.eda": "" });
  rmSync(path("gone.eda"));
  await eventually(async () => (await page.locator("#files .entry").count()) === 0, "it leaves");
});
