// Copying a program from a page, key by key.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { editorText, isInstalled, openFile, start } from "./harness";

/** The pause lets any list of completions open before Enter. */
async function typeOut(page: Page, text: string): Promise<void> {
  for (const line of text.trimEnd().split("\n")) {
    await page.keyboard.type(line);
    if (/\w$/.test(line)) await page.waitForTimeout(150);
    await page.keyboard.press("Enter");
  }
}

// Typing is slow, and the editor is the same on every back end, so only one types every language.
for (const language of isInstalled ? ["guardedusb", "unnoba", "eda", "frabit", "sbscript"] : ["eda"]) {
  test(`every example of ${language} can be typed key by key, with or without its indentation`, async (t) => {
    const folder = `../../examples/${language}`;
    const names = readdirSync(folder).filter((name) => !/\.(in|out|exit)$/.test(name));
    const { page } = await start(t, Object.fromEntries(names.map((name) => [name, ""])));
    for (const name of names) {
      const text = readFileSync(`${folder}/${name}`, "utf8");
      await openFile(page, name);
      for (const typed of [text, text.replace(/^ +/gm, "")]) {
        await typeOut(page, typed);
        assert.equal(await editorText(page), text, name);
        await page.keyboard.press("Delete");
      }
    }
  });
}
