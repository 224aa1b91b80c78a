// The main path through aula.html in Firefox and in WebKit, as Debian has them.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { onPath, PAGE } from "../tools/setting";

const fromDiskOnly = { skip: process.env.BACKEND !== "file" };

interface Driver {
  go(address: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
  click(selector: string): Promise<unknown>;
  type(text: string): Promise<unknown>;
}

async function takeTheMainPath({ go, evaluate, click, type }: Driver): Promise<void> {
  const shows = async (selector: string, text: string): Promise<void> => {
    const check = `document.querySelector("${selector}")?.textContent.includes("${text}")`;
    for (let tries = 0; !(await evaluate(check)); tries += 1) {
      if (tries > 300)
        assert.fail(`no ${selector} with ${text} in ${await evaluate("document.body.innerText")}`);
      await sleep(100);
    }
  };
  await go(pathToFileURL(PAGE).href);
  await shows("[data-ready]", "");
  await click("#new");
  await type("int n := Read()\nPrint(n * 2");
  await shows(".cm-lint-marker-error", "");
  await type(")");
  await click("#run");
  await type("21\n");
  await shows("#output", "42");
  await click("#show-chart");
  await click("#step");
  await shows(".chart .lit", "Read");
  await click("#save");
  await shows("dialog", "");
  await type("\n");
  await shows("#files", "-1.eda");
  await go("about:blank");
  await go(pathToFileURL(PAGE).href);
  await shows("#files", "-1.eda");
  assert.equal(await evaluate("document.getElementById('warning').textContent"), "");
}

test("Firefox writes, runs, steps and keeps a program", fromDiskOnly, async (t) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: onPath("firefox-esr") });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await takeTheMainPath({
    go: (address) => page.goto(address),
    evaluate: (expression) => page.evaluate(expression),
    click: (selector) => page.click(selector),
    type: (text) => page.keyboard.type(text),
  });
});

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

test("WebKit writes, runs, steps and keeps a program", fromDiskOnly, async (t) => {
  const port = await freePort();
  // It has no mode without a display.
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  t.after(() => driver.pid && process.kill(-driver.pid));
  const post = async (route: string, body: object) => {
    const response = await fetch(`http://127.0.0.1:${port}/session${route}`, {
      method: "POST",
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    assert.ok(response.ok, JSON.stringify(value));
    return value;
  };
  for (
    let tries = 0;
    tries < 100 && !(await fetch(`http://127.0.0.1:${port}/status`).catch(() => null));
    tries += 1
  )
    await sleep(100);
  const { sessionId } = await post("", { capabilities: {} });
  const ask = (route: string, body = {}) => post(`/${sessionId}/${route}`, body);
  const stroke = (key: string) =>
    ["keyDown", "keyUp"].map((type) => ({ type, value: key === "\n" ? "\ue006" : key }));
  await takeTheMainPath({
    go: (url) => ask("url", { url }),
    evaluate: (expression) => ask("execute/sync", { script: `return ${expression}`, args: [] }),
    async click(value) {
      const [element] = Object.values(await ask("element", { using: "css selector", value }));
      await ask(`element/${element}/click`);
    },
    type: (text) =>
      ask("actions", { actions: [{ type: "key", id: "keys", actions: [...text].flatMap(stroke) }] }),
  });
});
