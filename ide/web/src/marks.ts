// What is drawn over the text: breakpoints, the line about to run, the chosen guard, a failure.

import {
  type Extension,
  type Line,
  Prec,
  type Range,
  RangeSet,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  type BlockInfo,
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutter,
} from "@codemirror/view";

export interface Marks {
  current?: number;
  failed?: number;
  guard?: { line: number; column: number; endLine: number; endColumn: number };
}

/** Dispatched on the window whenever a breakpoint is set or removed. */
export const BREAKPOINTS_CHANGED = "breakpoints";

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, transaction) =>
    transaction.effects.find((effect) => effect.is(setMarks))?.value ??
    (transaction.docChanged ? Decoration.none : old),
  // Outside the colours, which would otherwise cut a guard's outline into pieces.
  provide: (field) => Prec.lowest(EditorView.decorations.from(field)),
});

export function mark(view: EditorView, { current, failed, guard }: Marks): void {
  const { doc } = view.state;
  const start = (line: number): number => doc.line(Math.min(line, doc.lines)).from;
  const ranges: Range<Decoration>[] = [];
  if (current) ranges.push(Decoration.line({ class: "current-line" }).range(start(current)));
  if (failed) ranges.push(Decoration.line({ class: "failed-line" }).range(start(failed)));
  if (guard) {
    const [from, to] = [
      start(guard.line) + guard.column - 1,
      Math.min(doc.length, start(guard.endLine) + guard.endColumn - 1),
    ];
    if (from < to) ranges.push(Decoration.mark({ class: "chosen-guard" }).range(from, to));
  }
  const shown = current ?? failed;
  const scroll = shown ? [EditorView.scrollIntoView(start(shown), { yMargin: 60 })] : [];
  // The cursor goes with the step, and whatever follows the cursor does too.
  const selection = current ? { anchor: textStart(doc.lineAt(start(current))) } : undefined;
  view.dispatch({ selection, effects: [setMarks.of(Decoration.set(ranges, true)), ...scroll] });
}

function textStart({ from, text }: Line): number {
  return from + text.length - text.trimStart().length;
}

const dot = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();
const toggle = StateEffect.define<number>();
const breakpoints = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(old, transaction) {
    const { doc } = transaction.state;
    const starts = new Set<number>();
    // A breakpoint stays with its line's first word, since formatting replaces the space before that.
    for (const cursor = old.iter(); cursor.value; cursor.next()) {
      const word = textStart(transaction.startState.doc.lineAt(cursor.from));
      starts.add(doc.lineAt(transaction.changes.mapPos(word, 1)).from);
    }
    for (const effect of transaction.effects)
      if (effect.is(toggle) && !starts.delete(effect.value)) starts.add(effect.value);
    return RangeSet.of(
      [...starts].map((start) => dot.range(start)),
      true,
    );
  },
});

export function toggleBreakpoint(view: EditorView, position = view.state.selection.main.head): boolean {
  view.dispatch({ effects: toggle.of(view.state.doc.lineAt(position).from) });
  return dispatchEvent(new Event(BREAKPOINTS_CHANGED));
}

export function breakpointLines({ state }: EditorView): number[] {
  const lines = [];
  for (const cursor = state.field(breakpoints).iter(); cursor.value; cursor.next())
    lines.push(state.doc.lineAt(cursor.from).number);
  return lines;
}

export const breakpointClicks = {
  mousedown: (view: EditorView, line: BlockInfo): boolean => toggleBreakpoint(view, line.from),
};

export function marking(): Extension {
  return [
    marks,
    breakpoints,
    gutter({
      class: "breakpoints",
      renderEmptyElements: true,
      markers: (view) => view.state.field(breakpoints),
      domEventHandlers: breakpointClicks,
    }),
  ];
}
