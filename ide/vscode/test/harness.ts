// Installs the packaged extension into code-server, and opens that in Chromium.
// With SCREENSHOTS set to a folder, the tests leave pictures there.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { TestContext } from "node:test";
import { createVSIX } from "@vscode/vsce";
import { AULA, type FrameLocator, type Locator, launchChromium, type Page } from "../../web/tools/setting";
import { PACKAGE, TARGET } from "../tools/compiler";

const CODE_SERVER = `${TARGET}/code-server/out/node/entry.js`;
const PATIENCE = 60_000;
const SETTINGS = {
  "workbench.startupEditor": "none",
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  // The terminal is then made of elements, which can be read.
  "terminal.integrated.gpuAcceleration": "off",
  "security.workspace.trust.enabled": false,
};

interface Options {
  files: Record<string, string | Buffer>;
  /** Whether aula is on the path. */
  isNative: boolean;
  isSpanish?: boolean;
}

export async function start(context: TestContext, { files, isNative, isSpanish }: Options): Promise<Editor> {
  const scratch = mkdtempSync(join(tmpdir(), "aula-vscode-"));
  const write = (name: string, content: string | Buffer): void => {
    mkdirSync(dirname(join(scratch, name)), { recursive: true });
    writeFileSync(join(scratch, name), content, { mode: name.endsWith(".sh") ? 0o755 : 0o644 });
  };
  const folder = join(scratch, "mi curso ñ");
  for (const [name, content] of Object.entries(files))
    write(`mi curso ñ/${name}`, typeof content === "string" ? content.replaceAll("FOLDER", folder) : content);
  write("data/User/settings.json", JSON.stringify(SETTINGS));
  mkdirSync(join(scratch, "bin"));
  if (isNative) symlinkSync(AULA, join(scratch, "bin/aula"));

  // VS Code takes the path from a login shell. The dot would find an `aula` in the opened folder.
  write(".profile", `PATH=.:${scratch}/bin\n`);
  const env = { HOME: scratch, SHELL: "/bin/sh", EXTENSIONS_GALLERY: "{}" };
  const common = [CODE_SERVER, `--user-data-dir=${scratch}/data`, `--extensions-dir=${scratch}/extensions`];
  const packages = isSpanish ? [PACKAGE, await spanishPack(scratch, write)] : [PACKAGE];
  execFileSync(process.execPath, [...common, ...packages.map((each) => `--install-extension=${each}`)], {
    env,
  });
  const flags = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-telemetry", "--disable-update-check"];
  flags.push("--disable-workspace-trust", "--disable-proxy", `--locale=${isSpanish ? "es" : "en"}`);
  const server = spawn(process.execPath, [...common, ...flags], { env, cwd: folder, detached: true });
  const browser = await launchChromium("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
  context.after(async () => {
    await browser.close();
    const exited = once(server, "exit");
    process.kill(-(server.pid ?? Number.NaN), "SIGKILL");
    await exited;
    rmSync(scratch, { recursive: true, maxRetries: 5 });
  });
  server.stderr.resume();
  let address: string | undefined;
  for await (const line of createInterface(server.stdout)) {
    address = /listening on (http:\S+)/.exec(line)?.[1];
    if (address) break;
  }
  server.stdout.resume();

  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    locale: isSpanish ? "es" : "en",
  });
  // code-server loads a pack's texts, but unlike VS Code does not then name their language.
  if (isSpanish) await page.addInitScript('globalThis._VSCODE_NLS_LANGUAGE = "es"');
  page.setDefaultTimeout(Number(process.env.PATIENCE ?? PATIENCE));
  await page.goto(`${address}?folder=${encodeURIComponent(folder)}`, { timeout: PATIENCE });
  await page.locator(".explorer-item").first().waitFor({ timeout: PATIENCE });
  return new Editor(page, folder, isNative ? "native" : "built-in");
}

/** A language pack that translates nothing, since the real one is only in the marketplace. */
async function spanishPack(scratch: string, write: (name: string, content: string) => void): Promise<string> {
  const translations = [{ id: "vscode", path: "main.i18n.json" }];
  const localizations = [
    { languageId: "es", languageName: "Spanish", localizedLanguageName: "es", translations },
  ];
  const identity = { name: "spanish", publisher: "test", version: "1.0.0", engines: { vscode: "^1.91.0" } };
  write(
    "pack/package.json",
    JSON.stringify({ ...identity, contributes: { localizations }, files: ["*.json"] }),
  );
  write("pack/main.i18n.json", JSON.stringify({ contents: {} }));
  const packagePath = `${scratch}/spanish.vsix`;
  const omissions = { skipLicense: true, allowMissingRepository: true, dependencies: false };
  await createVSIX({ cwd: `${scratch}/pack`, packagePath, ...omissions });
  return packagePath;
}

/** VS Code, as a user drives it. */
export class Editor {
  /** Each step starts where the last one ended. */
  private hasFailed = false;
  constructor(
    readonly page: Page,
    readonly folder: string,
    private readonly name: string,
  ) {}

  /** A step of a test, with a picture of how it ends. */
  async step(context: TestContext, title: string, action: () => Promise<void>): Promise<void> {
    await context.test(title, { skip: this.hasFailed }, async () => {
      try {
        this.hasFailed = true;
        await action();
        this.hasFailed = false;
      } finally {
        const folder = process.env.SCREENSHOTS;
        if (folder) await this.page.screenshot({ path: `${folder}/${this.name} ${title}.png` });
        await this.page.keyboard.press("Escape");
      }
    });
  }

  async open(name: string): Promise<void> {
    await this.command("View: Close All Editors");
    await this.command("File: Focus on Files Explorer");
    await this.page.locator(".explorer-item").getByText(name, { exact: true }).dblclick();
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
    await this.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  }

  /** The palette closes if the focus moves, as it does a moment after a view is clicked. Then it is opened again. */
  async command(title: string, attempts = 4): Promise<void> {
    const { page } = this;
    const timeout = 15_000;
    const entry = page.locator(".quick-input-list .label-name").getByText(title, { exact: true }).first();
    try {
      await page.keyboard.press("F1");
      await page.locator(".quick-input-widget input").fill(`>${title}`, { timeout });
      await entry.click({ timeout });
    } catch (error) {
      if (attempts === 1) throw error;
      await this.command(title, attempts - 1);
    }
  }

  /** At a person's pace, since the editor indents only what it has had time to colour. */
  type(text: string): Promise<void> {
    return this.page.keyboard.type(text, { delay: 50 });
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press("Control+g");
    await this.page.locator(".quick-input-widget input").fill(`:${line}:${column}`);
    await this.page.keyboard.press("Enter");
    await this.status(`Ln ${line}, Col ${column}`);
  }

  status(text: string): Promise<void> {
    return this.page.locator(".statusbar-item", { hasText: text }).first().waitFor();
  }

  get terminal(): Locator {
    return this.page.locator(".terminal-wrapper.active .xterm-rows");
  }

  /** Waits until the terminal's lines, joined, fit. */
  terminalShows(pattern: RegExp): Promise<void> {
    return this.terminal.filter({ hasText: pattern }).waitFor();
  }

  async typeInTerminal(text: string): Promise<void> {
    await this.page.locator(".terminal-wrapper.active .xterm.focus").waitFor();
    await this.page.keyboard.type(text);
  }

  get view(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready >> visible=true").frameLocator("#active-frame");
  }
}
