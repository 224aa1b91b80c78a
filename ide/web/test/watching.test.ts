import assert from "node:assert/strict";
import { test } from "node:test";
import { installedOnly, openFile, shows, start } from "./harness";

const GUARDS = `|[ declare A: array[-1..1]; n: int
  read n;
  if n < 0 --> println "low"
  [] n >= 0 -->
    A := A(0 : n);
    println "high"
  fi;
  println A[1]
]|`;

test("a program is stepped from the keyboard, forwards and back, in Spanish", async (t) => {
  const { page } = await start(t, { "p.gusb": GUARDS }, "es-VE");
  await openFile(page, "p.gusb");
  await page.keyboard.press("F7");
  await shows(page, ".current-line", "declare");
  for (const _ of ["A", "n"]) await page.keyboard.press("F7");
  await shows(page, ".current-line", "read n");
  await shows(page, ".variable", "sin valor");
  await page.keyboard.press("F7");
  await shows(page, "#step-note", "espera una entrada");
  await page.keyboard.type("7\n");
  await shows(page, ".changed", "7");
  for (const _ of [1, 2, 3]) await page.keyboard.press("F7");
  await shows(page, ".current-line", "high");
  await shows(page, ".chosen-guard", "n >= 0");
  assert.deepEqual(await page.locator(".array .cell").allTextContents(), ["-1?", "07", "1?"]);
  await page.keyboard.press("F8");
  await shows(page, ".failed-line", "A[1]");
  await shows(page, "#output", "high");
  for (const _ of [1, 2]) await page.keyboard.press("Shift+F7");
  await shows(page, ".current-line", "high");
  assert.equal(await page.textContent("#output"), "7\n");
});

test("a breakpoint holds the program, with its calls in view", async (t) => {
  const { page } = await start(t, {
    "p.frb": "void set(*int p) {\n  *p = 5;\n}\nint main() {\n  int n;\n  set(&n);\n  return 0;\n}",
  });
  await openFile(page, "p.frb");
  await page.locator(".breakpoints .cm-gutterElement").nth(1).click();
  await page.keyboard.press("F8");
  await shows(page, ".current-line", "*p = 5");
  await page.getByRole("img", { name: "→ n (main)" }).waitFor();
  assert.deepEqual(await page.locator("#variables h3").allTextContents(), ["mainline 6", "setline 2"]);
  await page.click("#stop");
  await page.waitForSelector("#stepper", { state: "hidden" });
});

test("each phase is linked with the source both ways", installedOnly, async (t) => {
  const { page } = await start(t, { "p.eda": "int x := Read()\nif x > 0 {\n  Print(x * 3)\n}\n" });
  await openFile(page, "p.eda");
  await page.click("#inspect");
  for (const [tab, text] of [
    ["Tree", "Print"],
    ["Tokens", "TkMult"],
    ["IR", "*!"],
    ["LLVM", "smul"],
    ["Assembly", "imul"],
    ["Flow", "Print"],
  ] as const) {
    await page.getByRole("tab", { name: tab, exact: true }).click();
    await page.locator(".cm-line").nth(2).click();
    await shows(page, "#inspected .lit", text);
    await page.locator('#inspected [data-line="1"]').last().click();
    await shows(page, "#position", "Line 1,");
  }
  await shows(page, ".flow", "trap");
  const width = async () => (await page.locator(".flow").first().boundingBox())?.width ?? 0;
  const before = await width();
  await page.locator("#inspector").getByRole("button", { name: "Zoom in" }).click();
  assert.ok((await width()) > before * 1.2);
  await page.uncheck("#checks");
  await page.locator(".flow .trap").first().waitFor({ state: "detached" });
});

test("a run-time error is set apart and linked, until its tab is closed; panes can be resized", async (t) => {
  const { page } = await start(t, {
    "p.frb": "int f(int n) {\n  return 1 / n;\n}\nint main() { print(4); return f(0); }",
  });
  await openFile(page, "p.frb");
  await page.click("#run");
  await shows(page, ".fault code", "f");
  await shows(page, ".failed-line", "1 / n");
  await page.locator(".fault .link").last().click();
  await shows(page, "#position", "Line 4, column 31");
  const edge = (await page.locator("#panel-size").boundingBox()) ?? { x: 0, y: 0 };
  await page.mouse.move(edge.x + 300, edge.y + 3);
  await page.mouse.down();
  await page.mouse.move(edge.x + 300, 300);
  await page.mouse.up();
  assert.ok(Math.abs(((await page.locator("#panel").boundingBox())?.y ?? 0) - 300) < 3);
  await page.click("#close");
  await page.locator("#report-rows tr").waitFor({ state: "detached" });
});
