// The main path through aula.html in Firefox, from the disk.

import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { firefox } from "playwright-core";
import { onPath, PAGE } from "../tools/setting";

test("a program is written, run, stepped and kept in Firefox", {
  skip: process.env.BACKEND !== "file",
}, async (t) => {
  const browser = await firefox.launch({ channel: "moz-firefox", executablePath: onPath("firefox-esr") });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const shows = (selector: string, hasText: string) => page.locator(selector, { hasText }).first().waitFor();
  await page.goto(pathToFileURL(PAGE).href);
  await page.waitForSelector("[data-ready]");
  await page.click("#new");
  await page.keyboard.type("int n := Read()\nPrint(n * m");
  await page.waitForSelector(".cm-lintRange-error, .cm-lintPoint-error");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("2)");
  await page.click("#run");
  await page.keyboard.type("21\n");
  await shows("#output", "42");
  await page.click("#show-chart");
  await page.click("#step");
  await shows(".chart .lit", "Read");
  await page.click("#save");
  await page.locator("dialog .primary").click();
  await shows("#files", "untitled-1.eda");
  await page.reload();
  await shows("#files", "untitled-1.eda");
  assert.equal(await page.textContent("#warning"), "");
});
