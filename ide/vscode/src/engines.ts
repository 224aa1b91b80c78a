// Which back end is in use, and saying so.

import { type Disposable, type ExtensionContext, languages, window } from "vscode";
import type { Backend } from "./backend";
import { BuiltInBackend } from "./engine/backend";
import { locate } from "./locate";
import { NativeBackend } from "./native";
import { LANGUAGE_IDS } from "./programs";
import { chosenPath, say } from "./settings";

export class Engines implements Disposable {
  private native: NativeBackend | undefined;
  private readonly status = languages.createLanguageStatusItem("aula.engine", LANGUAGE_IDS);

  private constructor(
    readonly builtIn: BuiltInBackend,
    private readonly version: string,
  ) {}

  static async load(context: ExtensionContext): Promise<Engines> {
    const builtIn = await BuiltInBackend.load(context.asAbsolutePath("out"));
    return new Engines(builtIn, context.extension.packageJSON.version);
  }

  get current(): Backend {
    return this.native ?? this.builtIn;
  }

  /** Tells the user if there is none. */
  requireNative(): NativeBackend | undefined {
    if (!this.native) window.showInformationMessage(say("needsNative"));
    return this.native;
  }

  async choose(): Promise<void> {
    const { path, problem } = await locate(chosenPath(), process.env.PATH ?? "", this.version);
    if (problem) window.showWarningMessage(say(problem.label, problem.path));
    this.native = path ? new NativeBackend(path) : undefined;
    this.status.name = "aula";
    this.status.text = say(path ? "nativeEngine" : "builtInEngine");
    this.status.detail = path ? say("nativeDetail", path) : say("builtInDetail");
  }

  dispose(): void {
    this.status.dispose();
  }
}
