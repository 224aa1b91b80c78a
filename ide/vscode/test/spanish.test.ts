import { test } from "node:test";
import { start } from "./harness";

test("everything is in Spanish when VS Code is", async (context) => {
  const files = { "a.eda": "int n := Read()\nPrint(n + m)\n" };
  const editor = await start(context, { files, isNative: false, isSpanish: true });
  await editor.step(context, "in Spanish", async () => {
    await editor.open("a.eda");
    await editor.page.locator(".squiggly-error").first().waitFor();
    await editor.page.keyboard.press("F8");
    await editor.page.locator(".marker-widget", { hasText: "no se ha declarado" }).waitFor();
    await editor.command("Aula: Mostrar la prueba de escritorio");
    await editor.view.getByText("La entrada del programa").waitFor();
    await editor.command("Aula: Ejecutar");
    await editor.terminalShows(/no se ha declarado.*El programa terminó con el código 1/);
  });
});
