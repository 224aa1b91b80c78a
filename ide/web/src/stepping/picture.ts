// The adapter's answer to `memory`; `src/stepping/picture.rs` explains each field.

export type Place = [object: number, byte: number];

export type Cell = { key: string } & (
  | { kind: "unset" }
  | { kind: "scalar"; text: string }
  | { kind: "pointer"; text: string; target: string | null }
  | { kind: "array" | "record"; parts: Part[] }
);

export type Part = { label: string; cell: Cell } | { skipped: number; place: Place };

export interface Named {
  name: string;
  type: string;
  lastStored: string | null;
  cell: Cell;
}

export interface Call {
  name: string;
  line: number;
  depth: number;
  variables: Named[];
  returned: Cell | null;
}

export interface Picture {
  globals: Named[];
  calls: Call[];
  callsLeftOut: number;
  heap: Named[];
}

export function everyNamed({ globals, calls, heap }: Picture): Named[] {
  return [...globals, ...calls.flatMap(({ variables }) => variables), ...heap];
}

/** A cell and all that are inside it. */
export function cellsOf(cell: Cell): Cell[] {
  const parts = "parts" in cell ? cell.parts : [];
  return [cell, ...parts.flatMap((part) => ("cell" in part ? cellsOf(part.cell) : []))];
}

function contentOf(cell: Cell): string | undefined {
  if (cell.kind === "pointer") return cell.target ?? cell.text;
  return cell.kind === "scalar" ? cell.text : undefined;
}

/** The keys of the cells that have got a value between two pictures. */
export function changesBetween(before: Picture, after: Picture): Set<string> {
  const earlier = everyNamed(before);
  const contents = new Map(
    earlier.flatMap(({ cell }) => cellsOf(cell)).map((cell) => [cell.key, contentOf(cell)]),
  );
  const stores = new Set(earlier.map(({ lastStored }) => lastStored));
  const changed = new Set<string>();
  for (const { cell: whole, lastStored } of everyNamed(after)) {
    for (const cell of cellsOf(whole)) {
      const content = contentOf(cell);
      // A cell of a long array may have come into view because it changed.
      const isJustStored = lastStored !== null && !stores.has(lastStored) && cell.key.startsWith(lastStored);
      const isNew = contents.has(cell.key)
        ? contents.get(cell.key) !== content
        : cell === whole || isJustStored;
      if (content !== undefined && isNew) changed.add(cell.key);
    }
  }
  return changed;
}
