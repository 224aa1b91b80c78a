// What a debugged program has printed and read, so that going back can take some of it away.

export type Stream = "stdin" | "stdout" | "stderr";

/** More than a terminal keeps. */
const MOST_BYTES = 1 << 20;

interface Piece {
  /** The compiler's messages belong to none, and stay. */
  stream: Stream | undefined;
  /** In its stream. */
  offset: number;
  bytes: Buffer;
}

export class Transcript {
  private pieces: Piece[] = [];
  private passed: Record<Stream, number> = { stdin: 0, stdout: 0, stderr: 0 };
  private size = 0;

  add(stream: Stream | undefined, text: string): void {
    const bytes = Buffer.from(text);
    this.pieces.push({ stream, offset: stream ? this.passed[stream] : 0, bytes });
    if (stream) this.passed[stream] += bytes.length;
    this.size += bytes.length;
    while (this.size > MOST_BYTES && this.pieces.length > 1)
      this.size -= this.pieces.shift()?.bytes.length ?? 0;
  }

  /** Keeps so many bytes of each stream, and returns what is left to show. */
  keepOnly(kept: Record<Stream, number>): string {
    for (const piece of this.pieces) {
      if (piece.stream) piece.bytes = piece.bytes.subarray(0, Math.max(0, kept[piece.stream] - piece.offset));
    }
    this.pieces = this.pieces.filter(({ bytes }) => bytes.length > 0);
    this.passed = { ...kept };
    const left = Buffer.concat(this.pieces.map(({ bytes }) => bytes));
    this.size = left.length;
    return left.toString();
  }
}
