function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows by the zero that goes with each ASCII character.
  const head = bytes.subarray(0, 2048);
  const zeros = [0, 0];
  for (const [i, byte] of head.entries()) if (byte === 0) zeros[i % 2]++;
  if (zeros[1] > 0.4 * head.length && zeros[0] < 0.05 * head.length) return 'utf-16le';
  return zeros[0] > 0.4 * head.length && zeros[1] < 0.05 * head.length ? 'utf-16be' : undefined;
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Bytes in UTF-8, UTF-16 or Windows-1252 as text with LF line ends, an ASCII minus, and no padding bytes. */
export function decodeText(bytes: Uint8Array, { keepMinus = false } = {}): string {
  let text = decode(bytes);
  for (const stray of ['\0', '\x1a', '\ufeff']) if (text.includes(stray)) text = text.replaceAll(stray, '');
  if (!keepMinus && text.includes('−')) text = text.replaceAll('−', '-');
  // The CR of a CRLF stays, as white space: taking it out would copy the whole of a large file.
  return /\r(?!\n)/.test(text) ? text.replace(/\r+\n|\r/g, '\n') : text;
}

/** Whether the first bytes of a file are text, stray control characters aside. */
export function looksLikeText(head: Uint8Array): boolean {
  const text = decode(head);
  let [controls, nuls] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0) nuls++;
    else if (code < 9 || (code > 13 && code < 32 && code !== 26) || (code >= 127 && code < 160)) controls++;
  }
  return controls <= 0.02 * text.length && nuls <= 0.3 * text.length;
}
