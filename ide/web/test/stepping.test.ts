// Stepping through what a teacher would project, by keys and clicks.

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { downloaded, eventually, openFile, press, shows, start } from "./harness";

const FACTORIAL = `function fact(n is integer) return integer
  if n <= 1 then
    return 1
  else
    return n * fact(n - 1);
main is
  writeln(fact(3));
end.`;

async function breakAt(page: Page, line: number): Promise<void> {
  await page
    .locator(".cm-lineNumbers .cm-gutterElement")
    .getByText(String(line), { exact: true })
    .last()
    .click();
}

/** For each arrow, the text of the innermost cell that its tip touches. */
function arrowTips(page: Page): Promise<string[]> {
  return page.evaluate(`[...document.querySelectorAll(".arrows > path")].map((arrow) => {
    const tip = arrow.getPointAtLength(arrow.getTotalLength() - 0.01).matrixTransform(arrow.getScreenCTM());
    return [...document.querySelectorAll(".cell")].findLast((cell) => {
      const { left, right, top, bottom } = cell.getBoundingClientRect();
      return tip.x > left - 1 && tip.x < right + 1 && tip.y > top - 1 && tip.y < bottom + 1;
    })?.textContent;
  })`);
}

test("a factorial unwinds in memory, the flowchart and the desk check", async (t) => {
  const { page } = await start(t, { "p.unb": FACTORIAL });
  await openFile(page, "p.unb");
  await page.click("#show-chart");
  await page.getByRole("tab", { name: "Desk check" }).click();
  await breakAt(page, 3);
  await press(page, "F8");
  await shows(page, ".chart .lit", "return 1");
  for (const [value, calls] of [
    ["1", 4],
    ["2", 3],
    ["6", 2],
  ] as const) {
    await press(page, "F7");
    await shows(page, ".returned", value);
    await shows(page, "#desk-rows", `returns ${value}`);
    assert.equal(await page.locator(".call").count(), calls);
  }
  const [name, svg] = await downloaded(page, () => page.click("#save-chart"));
  assert.equal(name, "fact.svg");
  assert.match(String(svg), /^<svg xmlns=.*n &lt;= 1/);

  await page.focus("#timeline");
  await press(page, "Home");
  await shows(page, ".current-line", "writeln");
  await shows(page, ".chart .lit", "writeln");
  await page.click("#autoplay");
  await shows(page, ".current-line", "return n * fact");
});

test("aliases lead to one cell, and a pointer into a long array to its own", async (t) => {
  const { page } = await start(t, {
    "p.frb": `int main() {
      *int a; *int b; new(a, 1); new(b, 1); *a = 11; *b = 22;
      *int alias = a;
      [int, 200] v; v[100] = 33; *int far = &v[100];
      v[150] = 44;
      return 0;
    }`,
  });
  await openFile(page, "p.frb");
  await breakAt(page, 5);
  await press(page, "F8");
  await shows(page, ".current-line", "v[150]");
  const tips = await arrowTips(page);
  assert.deepEqual(
    tips.map((text) => text.slice(-2)),
    ["11", "22", "11", "33"],
  );
  assert.equal(await page.locator(".heap .object").count(), 2);
  await press(page, "F7");
  await shows(page, ".changed", "15044");
  await page.locator(".gap").first().click();
  await page.locator(".array small").getByText("10", { exact: true }).waitFor();
});

test("a matrix is a grid, and a record is not an array", async (t) => {
  const { page } = await start(t, {
    "p.frb": "int main() {\n[[int, 3], 2] m; <int, bool> r;\nm[1][2] = 7;\nreturn 0;\n}",
  });
  await openFile(page, "p.frb");
  await breakAt(page, 4);
  await press(page, "F8");
  await shows(page, ".record", "false");
  assert.deepEqual(await page.locator(".grid tr").allTextContents(), ["012", "0000", "1007"]);
});

test("going back takes input out of the console, and a new answer replaces it", async (t) => {
  const { page } = await start(t, { "p.eda": "int a := Read()\nint b := Read()\nPrint(a + b)\n" });
  await openFile(page, "p.eda");
  await press(page, "F8");
  await shows(page, "#step-note", "waiting for input");
  await page.keyboard.type("1\n2\n");
  await shows(page, "#step-note", "reached its end");
  assert.equal(await page.textContent("#output"), "1\n2\n3\n");
  await press(page, "Shift+F8");
  await shows(page, "#step-note", "“1” again");
  assert.equal(await page.textContent("#output"), "");
  await page.keyboard.type("10\n");
  await press(page, "F8");
  await shows(page, "#step-note", "waiting for input");
  await page.keyboard.type("20\n");
  await shows(page, "#step-note", "reached its end");
  assert.equal(await page.textContent("#output"), "10\n20\n30\n");
});

test("an endless loop that prints is seen to run, and F8, F8, F4 pauses it", async (t) => {
  const { page } = await start(t, { "p.eda": "while True {\n  Print(1)\n}\n" });
  await openFile(page, "p.eda");
  await press(page, "F8");
  await shows(page, "#run-state", "Running");
  for (const keys of [["F4"], ["F8", "F8", "F4"]]) {
    const before = await page.textContent("#step-count");
    for (const key of keys) await press(page, key);
    await eventually(async () => (await page.textContent("#step-count")) !== before, "it pauses");
    await page.waitForTimeout(600);
    assert.equal(await page.textContent("#run-state"), "Stepping");
  }
});

test("F8 stops on the first statement, drawings reach the album, and the program ends once", async (t) => {
  const { page } = await start(t, { "p.sbs": "Principal() {\n  DibujarEXP(1 + 2);\n}" });
  await openFile(page, "p.sbs");
  await page.click("#inspect");
  await breakAt(page, 2);
  await press(page, "F8");
  await shows(page, ".current-line", "DibujarEXP");
  await page.locator('#inspected .lit[data-line="2"]').first().waitFor();
  await press(page, "F7");
  await shows(page, "#album-count", "1");
  await shows(page, "#step-note", "reached its end");
  await press(page, "F7");
  await shows(page, "#run-state", "Finished with status 0");
});

test("15 lines show at 150%, by the page's control or the browser's zoom", async (t) => {
  const { page } = await start(t, { "p.eda": "Print(1)\n".repeat(30) }, "es-GT");
  await openFile(page, "p.eda");
  await press(page, "F7");
  await page.waitForSelector(".current-line");
  const measure = async (selector: string) =>
    (await page.locator(selector).first().boundingBox())?.height ?? 0;
  const usual = await measure(".cm-line");
  for (const _ of [125, 150]) await page.click("#larger");
  assert.ok((await measure(".cm-line")) > usual * 1.45);
  assert.ok((await measure("#editors")) >= 15 * (await measure(".cm-line")));
  for (const _ of [125, 100]) await page.click("#smaller");
  await page.setViewportSize({ width: 911, height: 512 });
  assert.ok((await measure("#editors")) >= 15 * usual);
});
