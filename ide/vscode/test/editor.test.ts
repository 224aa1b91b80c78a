// A student's session in VS Code, with and without the installed aula.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type TestContext, test } from "node:test";
import { type Editor, start } from "./harness";

// biome-ignore lint/suspicious/noTemplateCurlyInString: VS Code would take it for a variable.
const ODD_NAME = "-año 'a' \"b\" $(touch made) ${env:HOME}.gusb";
const PLANTED = "#!/bin/sh\n: > 'FOLDER/made'\necho aula 9.0.0\n";
const FILES = {
  "new.gusb": "",
  [ODD_NAME]: '|[\n  declare n: int\n  print "n? ";\n  read n;\n  println "½ " || 100 / n\n]|\n',
  "sum.unb": [
    "main is",
    '  writeln("start");',
    "  variable n is integer = read_integer();",
    "  n = n + 1;",
    "  writeln(n * 100);",
    '  writeln("done");',
    "end.\n",
  ].join("\n"),
  "main.sbs":
    'Incluye lib/dóble.sbs\nPrincipal() {\n  Mostrar("{0} {1}", doble(21), 1);\n  DibujarAST(doble);\n}\n',
  "lib/dóble.sbs": Buffer.from("# ñ\nNumber doble(Number x) { Retorno 2 * x; }\n", "latin1"),
  "size.frb": "int main() {\n  print(9223372036854775807 + SIZE);\n  return 0;\n}\n",
  "flood.eda": 'while True {\n  Print("again")\n}\n',
  "planted.sh": PLANTED,
  ".vscode/settings.json": JSON.stringify({
    "aula.path": "FOLDER/planted.sh",
    "aula.constants": { SIZE: 1 },
    "aula.overflow": "wrap",
  }),
};

async function editing(context: TestContext, editor: Editor): Promise<void> {
  const { page } = editor;
  await editor.step(context, "a mistake is typed and mended", async () => {
    await editor.open("new.gusb");
    await editor.status("GuardedUSB");
    await editor.type("|[\ndeclare x, fin: int \nx := 2;\nif x <> 1 -->\nprintln 1\n[] true -->\n");
    // That takes a word with the extension, which a person's fingers leave time for.
    await editor.type("fin");
    await editor.status("Col 8");
    await editor.type(" := 2\nfi ");
    await page.locator(".statusbar-item#status\\.problems [aria-label^='Errors: 1']").waitFor();
    await page.keyboard.press("F8");
    await page.locator(".marker-widget", { hasText: "<>" }).waitFor();
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget .monaco-list-row.action", { hasText: "!=" }).waitFor();
    await page.keyboard.press("Enter");
    await page.locator(".squiggly-error").first().waitFor({ state: "detached" });
    await editor.command("Aula: Run");
    await editor.terminalShows(/1\s*The program has ended\./);
    const lines = ["|[", "  declare x, fin: int ", "  x := 2;", "  if x != 1 -->", "    println 1"];
    lines.push("  [] true -->", "    fin := 2", "  fi ", "]|");
    assert.equal(readFileSync(join(editor.folder, "new.gusb"), "utf8"), lines.join("\n"));
  });

  await editor.step(context, "a built-in has a signature, and an include a definition", async () => {
    await editor.open("main.sbs");
    await editor.goTo(3, 33);
    await page.keyboard.press("Control+Shift+Space");
    await page.locator(".parameter-hints-widget .parameter.active", { hasText: "value…" }).waitFor();
    await page.keyboard.press("Escape");
    await editor.goTo(1, 3);
    await page.keyboard.press("F12");
    await page.locator(".tab.active", { hasText: "dóble.sbs" }).waitFor();
  });
}

async function running(context: TestContext, editor: Editor): Promise<void> {
  const { page } = editor;
  await editor.step(context, "a run takes input, and its error is a link", async () => {
    await editor.open(ODD_NAME);
    await page.locator(".editor-actions .codicon-play").click();
    await editor.terminalShows(/n\?/);
    await editor.typeInTerminal("x\n");
    await editor.terminalShows(/invalid input.*int>/);
    await editor.typeInTerminal("45");
    await page.keyboard.press("Backspace");
    await page.keyboard.press("Enter");
    await editor.terminalShows(/n\? x.*4\s*½ 25\s*The program has ended\./);
    await editor.command("Aula: Run");
    await editor.terminalShows(/^n\?\s*$/);
    await editor.typeInTerminal("0\n");
    await editor.terminalShows(/division by zero.*status 3/);
    const place = await editor.terminal.locator("div", { hasText: ".gusb:5:23" }).boundingBox();
    assert.ok(place);
    await page.mouse.move(place.x + 150, place.y + 5, { steps: 5 });
    await page.getByText("Go to this place").waitFor();
    await page.keyboard.down("Control");
    await page.mouse.click(place.x + 150, place.y + 5);
    await page.keyboard.up("Control");
    await editor.status("Ln 5, Col 23");
  });

  await editor.step(context, "includes, drawings and settings reach a run", async () => {
    await editor.open("main.sbs");
    await editor.command("Aula: Run");
    await editor.terminalShows(/^42 1\s*The program has ended\./);
    assert.deepEqual(readdirSync(join(editor.folder, "imagenes")), ["AST_doble_Number.svg"]);
    await editor.open("size.frb");
    await editor.command("Aula: Run");
    await editor.terminalShows(/^-9223372036854775808\s*The program has ended\./);
  });

  await editor.step(context, "a flood is stopped", async () => {
    await editor.open("flood.eda");
    await editor.command("Aula: Run");
    await editor.terminalShows(/again\s*again/);
    await editor.typeInTerminal("");
    await page.keyboard.press("Control+c");
    await editor.terminalShows(/The program was stopped\./);
  });
}

async function debugging(context: TestContext, editor: Editor): Promise<void> {
  const { page } = editor;
  const stoppedAt = (line: number): Promise<void> =>
    page.locator(".debug-call-stack .line-number", { hasText: new RegExp(`^${line}:`) }).waitFor();
  const holds = (text: RegExp): Promise<void> =>
    page.locator(".debug-variables .expression", { hasText: text }).waitFor();

  await editor.step(context, "F5 stops at a breakpoint, and steps back", async () => {
    await editor.open("sum.unb");
    await editor.goTo(6, 3);
    await page.keyboard.press("F9");
    await page.keyboard.press("F5");
    await editor.terminalShows(/start/);
    await editor.typeInTerminal("7\n");
    await stoppedAt(6);
    await editor.terminalShows(/^start\s*7\s*800\s*$/);
    await page.locator(".debug-toolbar .codicon-debug-step-back").click();
    await stoppedAt(5);
    await editor.terminalShows(/^start\s*7\s*$/);
    await holds(/n =\s*8/);
    await page.locator(".debug-toolbar .codicon-debug-step-back").click();
    await stoppedAt(4);
    await holds(/n =\s*7/);
  });

  await editor.step(context, "the debugger goes on to the end", async () => {
    await page.keyboard.press("F5");
    await stoppedAt(6);
    await page.keyboard.press("F5");
    await editor.terminalShows(/^start\s*7\s*800\s*done\s*The program has ended\./);
    await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    await editor.open(ODD_NAME);
    await page.keyboard.press("F5");
    await editor.terminalShows(/^n\?\s*$/);
    await editor.typeInTerminal("5\n");
    await editor.terminalShows(/½ 20\s*The program has ended\./);
  });
}

async function viewing(context: TestContext, editor: Editor): Promise<void> {
  await editor.step(context, "the flowchart leads to the source", async () => {
    await editor.open("new.gusb");
    await editor.command("Aula: Show the Flowchart");
    await editor.view.locator("g.decision", { hasText: "x != 1" }).click();
    await editor.status("Ln 4, Col 1");
  });

  await editor.step(context, "the desk check takes input", async () => {
    await editor.open("sum.unb");
    await editor.command("Aula: Show the Desk Check");
    await editor.view.locator("textarea").fill("2");
    await editor.view.locator("tr", { hasText: /n = n \+ 1.*n = 3/ }).waitFor();
    await editor.view.locator("td", { hasText: /^300/ }).waitFor();
  });

  await editor.step(context, "a phase follows what is typed", async () => {
    await editor.open("sum.unb");
    await editor.command("Aula: Show the Tokens");
    await editor.view.getByText('TkString("start") 2 11').waitFor();
    await editor.goTo(1, 1);
    await editor.page.keyboard.insertText('"<b>" ');
    await editor.view.getByText('TkString("<b>") 1 1').waitFor();
    await editor.command("File: Revert File");
  });
}

for (const isNative of [true, false]) {
  test(isNative ? "with the installed aula" : "with nothing installed", async (context) => {
    const editor = await start(context, { files: FILES, isNative });
    await editor.step(context, "the status bar names the engine", async () => {
      await editor.open("sum.unb");
      await editor.page.locator(".statusbar-item#status\\.languageStatus").click();
      await editor.page.getByText(isNative ? "aula: native" : "aula: interpreter").waitFor();
    });
    for (const part of [editing, running, debugging, viewing]) await part(context, editor);

    await editor.step(context, "LLVM IR and executables need the installed aula", async () => {
      await editor.open("sum.unb");
      await editor.command("Aula: Show the LLVM IR");
      if (!isNative) return editor.page.getByText("That needs the installed aula").first().waitFor();
      await editor.view.getByText("@aula_read_i").first().waitFor();
      await editor.command("Aula: Build an Executable");
      await editor.terminalShows(/The executable is/);
      assert.equal(execFileSync(join(editor.folder, "sum"), { input: "1" }).toString(), "start\n200\ndone\n");
    });
    assert.ok(!existsSync(join(editor.folder, "made")), "a name or the workspace started a program");
  });
}
