const utf8 = /* @__PURE__ */ new TextDecoder();

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows by the zero that goes with each ASCII character.
  const head = bytes.subarray(0, 2048);
  const zeros = [0, 0];
  for (let i = head.indexOf(0); i >= 0; i = head.indexOf(0, i + 1)) zeros[i % 2]++;
  if (zeros[1] > 0.4 * head.length && zeros[0] < 0.05 * head.length) return 'utf-16le';
  return zeros[0] > 0.4 * head.length && zeros[1] < 0.05 * head.length ? 'utf-16be' : undefined;
}

/** The bytes of a text file with UTF-16 turned into UTF-8, so that digits and line ends are single bytes. */
export function withoutUtf16(bytes: Uint8Array): Uint8Array {
  const order = utf16Order(bytes);
  return order ? new TextEncoder().encode(new TextDecoder(order).decode(bytes)) : bytes;
}

/** Bytes in UTF-8, or failing that in Windows-1252, as text with no byte-order mark. */
export function decodeEightBit(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  // A replacement character that the bytes do not themselves hold takes more room than what it replaced.
  const isUtf8 = !text.includes('\ufffd') || new TextEncoder().encode(text).length === bytes.length;
  return isUtf8 ? text : new TextDecoder('windows-1252').decode(bytes);
}

/** A file in UTF-8, UTF-16 or Windows-1252 as text. */
export function decodeText(bytes: Uint8Array): string {
  return decodeEightBit(withoutUtf16(bytes));
}

/** Whether the first bytes of a file are text, stray control characters aside. */
export function looksLikeText(head: Uint8Array): boolean {
  const bytes = withoutUtf16(head);
  const nuls = bytes.filter((byte) => byte === 0).length;
  const controls = bytes.filter((byte) => (byte > 0 && byte < 9) || (byte > 13 && byte < 32 && byte !== 26)).length;
  // Text in another script is mostly high bytes too, but unlike samples they make whole UTF-8 characters.
  const strays = utf8.decode(bytes).split('\ufffd').length - 1;
  return controls <= 0.02 * bytes.length && nuls <= 0.3 * bytes.length && strays <= 0.3 * bytes.length;
}
