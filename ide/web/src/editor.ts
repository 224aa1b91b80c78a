// The text editor's own behaviour. It adds nothing that was not typed, apart from indentation.

import { acceptCompletion, moveCompletionSelection, selectedCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  type EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { indenting } from "./indentation";
import { editorPhrases } from "./labels";
import type { Language } from "./languages";
import { breakpointClicks, marking } from "./marks";

/** Nothing is selected until the arrows choose, so that Enter stays a line break. */
function complete(view: EditorView): boolean {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export function editing(language: () => Language | undefined): Extension {
  return [
    marking(),
    lintGutter(),
    lineNumbers({ domEventHandlers: breakpointClicks }),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSelectionMatches(),
    drawSelection(),
    history(),
    bracketMatching(),
    indenting(language),
    EditorState.languageData.of(() => [{ commentTokens: { line: language()?.comment } }]),
    EditorState.phrases.of(editorPhrases),
    keymap.of([
      { key: "Tab", run: complete },
      ...defaultKeymap,
      ...searchKeymap,
      ...historyKeymap,
      ...lintKeymap,
      indentWithTab,
    ]),
  ];
}
