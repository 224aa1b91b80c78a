import assert from "node:assert/strict";
import { test } from "node:test";
import { EDITOR, editorText, openFile, replaceText, shows, start } from "./harness";

test("only Tab or the arrows accept a completion, and a comment gets none", async (t) => {
  const { page } = await start(t, { "p.eda": "" });
  await openFile(page, "p.eda");
  for (const [typed, keys] of [
    ["int b", ["Enter"]],
    ["Pri", ["Tab", "Enter"]],
    ["whi", ["ArrowDown", "Enter"]],
  ] as const) {
    await page.keyboard.type(typed);
    await page.waitForSelector(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)");
    for (const key of keys) await page.keyboard.press(key);
  }
  await page.keyboard.type(" # in");
  await page.waitForTimeout(500);
  assert.equal(await page.locator(".cm-tooltip-autocomplete").count(), 0);
  assert.equal(await editorText(page), "int b\nPrint\nwhile # in");
});

test("AltGr types its signs", async (t) => {
  const { page } = await start(t, { "p.gusb": "" });
  await openFile(page, "p.gusb");
  for (const sign of "\\|[]#") await page.keyboard.press(`Control+Alt+${sign}`);
  assert.equal(await editorText(page), "\\|[]#");
});

test("a program can be formatted, and a name renamed in a file that is not open", async (t) => {
  const { page } = await start(t, { "p.sbs": "", "lib.sbs": "Void greet(Number n) { }" });
  await openFile(page, "p.sbs");
  await replaceText(page, "Incluye lib.sbs\nPrincipal(){\ngreet( 1 );}");
  await page.click("#format-text");
  await shows(page, EDITOR, "greet(1);");
  await page.locator(`${EDITOR} .token-function`).getByText("greet").click();
  await page.keyboard.press("F2");
  await page.fill(".cm-panel input", "wave");
  await page.keyboard.press("Enter");
  await shows(page, EDITOR, "wave(1);");
  await page.locator(".tab").getByText("lib.sbs").click();
  assert.equal(await editorText(page), "Void wave(Number n) { }");
});

test("renaming reaches a closed file that includes this one, or is refused", async (t) => {
  const { page, alter } = await start(t, {
    "lib.sbs": "Void greet() { }",
    "p.sbs": "Incluye lib.sbs\nPrincipal() { greet(); }",
    "q.sbs": "Incluye lib.sbs\nPrincipal() { Si ( { greet(); }",
  });
  const rename = async (): Promise<void> => {
    await openFile(page, "lib.sbs");
    await page.locator(`${EDITOR} .token-function`).getByText("greet").click();
    await page.keyboard.press("F2");
    await page.fill(".cm-panel input", "wave");
    await page.keyboard.press("Enter");
  };
  await rename();
  await shows(page, ".cm-panel", "q.sbs");
  assert.equal(await editorText(page), "Void greet() { }");
  await alter("q.sbs", "Principal() { }");
  await page.reload();
  await page.waitForSelector("[data-ready]");
  await rename();
  await shows(page, EDITOR, "wave()");
  await openFile(page, "p.sbs");
  await shows(page, EDITOR, "Principal() { wave(); }");
});

test("formatting keeps the cursor and a breakpoint with their statement", async (t) => {
  const { page } = await start(t, {
    "p.frb": "int main() { int a;\n\n\n\n      a = 1;\nprint(a); return 0; }",
  });
  await openFile(page, "p.frb");
  await page.locator(".cm-lineNumbers .cm-gutterElement").getByText("5", { exact: true }).click();
  await page.locator(".cm-line").nth(4).click();
  await page.click("#format-text");
  await page
    .locator(".cm-line")
    .getByText(/^\s*return 0;$/)
    .waitFor();
  assert.equal((await page.textContent(".cm-activeLine"))?.trim(), "a = 1;");
  await page.keyboard.press("F8");
  await shows(page, ".current-line", "a = 1;");
});

test("New offers a starter that runs, and the reference opens, in each language", async (t) => {
  const { page } = await start(t, {}, "es-AR");
  for (const language of ["GuardedUSB", "UNNOBA", "EDA", "Frabit", "SBScript"]) {
    await page.click("#new");
    await page.locator("#starters").getByText(language).click();
    await page.click("#check");
    await shows(page, "#run-state", "Terminó con código 0");
    await page.keyboard.press("F1");
    await shows(page, "#reference-text h2", language);
    await page.keyboard.press("F1");
  }
  await page.keyboard.press("F1");
  const spanish = await page.textContent("#reference-text");
  await page.selectOption("#reference-locale", "en");
  assert.notEqual(await page.textContent("#reference-text"), spanish);
});
