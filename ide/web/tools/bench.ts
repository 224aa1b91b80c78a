// The page in Chromium: how soon it is ready, and its engine against `aula interpret`.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { AULA, launchChromium, PAGE } from "./setting";

const ROUNDS = 3;
/** Two of each language, with inputs that take the native interpreter some tenths of a second. */
const KERNELS: [file: string, input: string][] = [
  ["sieve.gusb", "1000000 6"],
  ["queens.gusb", "10"],
  ["calls.unb", "33"],
  ["collatz.unb", "60000 3"],
  ["mandelbrot.eda", "500"],
  ["trial_division.eda", "300000"],
  ["quicksort.frb", "300000"],
  ["shortest_paths.frb", "200"],
  ["square_roots.sbs", "600000"],
  ["towers.sbs", "22"],
];
/** From the press of Run to the end of the run, so it includes starting a worker and checking. */
const TIMED_RUN = (lines: string[]): string => `new Promise((resolve) => {
  const [state, began] = [document.getElementById("run-state"), performance.now()];
  document.getElementById("run").click();
  new MutationObserver(() => resolve(performance.now() - began)).observe(state, { childList: true });
  for (const line of ${JSON.stringify(lines)}) {
    document.getElementById("input").value = line;
    document.getElementById("typing").requestSubmit();
  }
})`;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** Until the first key is in a new tab, in a profile that has never seen the page. */
async function open(browser: Browser): Promise<[Page, number]> {
  const page = await browser.newPage({ locale: "en-US" });
  await page.goto(pathToFileURL(PAGE).href);
  await page.waitForFunction(() => "ready" in document.documentElement.dataset);
  await page.keyboard.press("Alt+N");
  await page.keyboard.type("x");
  await page.waitForFunction(() => document.querySelector(".cm-content")?.textContent === "x");
  return [page, await page.evaluate<number>("performance.now()")];
}

async function ratio(page: Page, file: string, input: string): Promise<number> {
  const path = join(scratch, file);
  // SBScript cannot read, so its kernels include their size.
  const source = readFileSync(`../../bench/kernels/${file}`, "utf8");
  writeFileSync(path, source.replace("Incluye size.sbs", `Number N = ${input};`));
  const lines = input.split(" ");
  await page.setInputFiles("#chooser", path);
  await page.locator(".tab.active", { hasText: file }).waitFor();
  const isFrabit = file.endsWith(".frb");
  if (isFrabit) await page.fill("#constants", `N=${input}`);
  const [native, inPage]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round += 1) {
    const began = performance.now();
    const flags = isFrabit ? [`-DN=${input}`] : [];
    const expected = execFileSync(AULA, ["interpret", ...flags, path], {
      input: `${lines.join("\n")}\n`,
      stdio: "pipe",
    });
    native.push(performance.now() - began);
    inPage.push(await page.evaluate<number>(TIMED_RUN(lines)));
    const printed = await page.textContent("#output");
    if (!printed?.endsWith(String(expected))) throw new Error(`${file} printed ${printed}`);
  }
  console.log(
    `| ${file} | ${median(native).toFixed(0)} ms | ${(median(inPage) / median(native)).toFixed(2)} |`,
  );
  return median(inPage) / median(native);
}

const scratch = mkdtempSync(join(tmpdir(), "aula-bench-"));
const browser = await launchChromium();
const openings = [];
for (let round = 0; round < 5; round += 1) {
  const [page, milliseconds] = await open(browser);
  openings.push(milliseconds);
  await page.close();
}
console.log(`The page is ready to type in ${median(openings).toFixed(0)} ms (target: 1500).\n`);
console.log("| kernel | aula interpret | page / that |\n| --- | ---: | ---: |");
const [page] = await open(browser);
let logarithms = 0;
for (const [file, input] of KERNELS) logarithms += Math.log(await ratio(page, file, input));
console.log(`\nGeometric mean: ${Math.exp(logarithms / KERNELS.length).toFixed(2)} (target: 2.5).`);
await browser.close();
rmSync(scratch, { recursive: true });
