// Finding the places that messages name.

export interface Place {
  /** Where it stands in the line. */
  startIndex: number;
  length: number;
  path: string;
  line: number;
  /** In characters, from 1. */
  column: number;
}

const LONGEST_PATH = 1024;

/** A name may hold anything, so the place is the longest text before `:LINE:COLUMN` that names a file. */
export function placesIn(text: string, resolve: (written: string) => string | undefined): Place[] {
  const places: Place[] = [];
  let searched = 0;
  for (const { 0: numbers, 1: line, 2: column = "1", index: end } of text.matchAll(/:(\d+)(?::(\d+))?/g)) {
    for (let start = Math.max(searched, end - LONGEST_PATH); start < end; start += 1) {
      const startsWord = start === 0 || /[\s(`]/.test(text.charAt(start - 1));
      const path = startsWord ? resolve(text.slice(start, end)) : undefined;
      if (!path) continue;
      searched = end + numbers.length;
      places.push({
        startIndex: start,
        length: searched - start,
        path,
        line: Number(line),
        column: Number(column),
      });
      break;
    }
  }
  return places;
}
