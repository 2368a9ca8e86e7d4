import { InputError } from '@imt/core';

/** A file that can be read in parts, so that a long capture never has to be in memory whole. */
export interface ByteSource {
  /** Its name, for messages and for its extension. */
  name: string;
  /** Its length in bytes. */
  size: number;
  /** Fills `target` with the bytes from `offset` on. */
  read(offset: number, target: Uint8Array): Promise<void>;
}

/** A source over bytes in memory, or over a `Blob` such as a browser's `File`. */
export function byteSource(name: string, content: Uint8Array | Blob): ByteSource {
  if (content instanceof Uint8Array) {
    return {
      name,
      size: content.length,
      read: async (offset, target) => target.set(content.subarray(offset, offset + target.length)),
    };
  }
  const read: ByteSource['read'] = async (offset, target) =>
    target.set(new Uint8Array(await content.slice(offset, offset + target.length).arrayBuffer()));
  return { name, size: content.size, read };
}

/** Up to `length` bytes from `offset` on. */
export async function bytesAt(source: ByteSource, offset: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - offset)));
  await source.read(offset, bytes);
  return bytes;
}

/** A source from start to end, one MiB at a time. */
export async function* chunksOf(source: ByteSource): AsyncIterable<Uint8Array> {
  for (let offset = 0; offset < source.size; offset += 1 << 20) yield await bytesAt(source, offset, 1 << 20);
}

/** All the bytes of a source, unless there are more than `mostBytes`. */
export async function allBytes(source: ByteSource, mostBytes: number, what: string): Promise<Uint8Array<ArrayBuffer>> {
  if (source.size > mostBytes)
    throw new InputError(`the file is larger than ${mostBytes / 2 ** 20} MiB, the limit for ${what}`, {
      file: source.name,
    });
  return bytesAt(source, 0, source.size);
}

/** Bytes as text, one character each: for the tags of binary headers. */
export function ascii(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode(...bytes.subarray(start, end));
}

/** A file name without its folders. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}
