import { InputError } from '@imt/core';
import { INPUT_LIMITS } from '../input-limits';

export const LF = 10;
export const CR = 13;

/** The bytes with every bare CR as an LF, if either end of the file has one. The CR of a CRLF stays, as white space. */
export function withLineFeeds(bytes: Uint8Array): Uint8Array {
  const isBare = (byte: number, i: number, all: Uint8Array): boolean =>
    byte === CR && i + 1 < all.length && all[i + 1] !== LF && all[i + 1] !== CR;
  const hasBare = [bytes.subarray(0, 1 << 14), bytes.subarray(-(1 << 10))].some(
    (end) => end.includes(CR) && end.some(isBare),
  );
  return hasBare ? bytes.map((byte, i, all) => (isBare(byte, i, all) ? LF : byte)) : bytes;
}

/** Where each line starts. The last entry is one past the end of the last line. */
export function lineStarts(file: string, bytes: Uint8Array): Int32Array {
  let starts = new Int32Array(1024 + (bytes.length >> 4));
  let count = 1;
  const add = (next: number): void => {
    if (next - starts[count - 1] > INPUT_LIMITS.lineLength) {
      throw new InputError(`the line is longer than ${INPUT_LIMITS.lineLength} characters, which is the limit`, {
        file,
        place: `line ${count}`,
      });
    }
    if (count > INPUT_LIMITS.lines)
      throw new InputError(`the file has more than ${INPUT_LIMITS.lines} lines, which is the limit`, { file });
    if (count === starts.length) {
      const longer = new Int32Array(2 * count);
      longer.set(starts);
      starts = longer;
    }
    starts[count++] = next;
  };
  // Four bytes at a time: `feeds` has the top bit of each byte that is an LF.
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  for (const end = bytes.length - 4; at <= end; at += 4) {
    const word = view.getInt32(at, true) ^ 0x0a0a0a0a;
    for (let feeds = ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word | 0x7f7f7f7f); feeds !== 0; feeds &= feeds - 1) {
      add(at + 4 - (Math.clz32(feeds & -feeds) >> 3));
    }
  }
  for (; at < bytes.length; at++) if (bytes[at] === LF) add(at + 1);
  if (starts[count - 1] < bytes.length) add(bytes.length + 1);
  return starts.subarray(0, count);
}
