import type { Dialect } from './cells';

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const [TAB, CR, SPACE, PLUS, MINUS, ZERO, LOWER_E] = ['\t', '\r', ' ', '+', '-', '0', 'e'].map((char) =>
  char.charCodeAt(0),
);

/**
 * Reads a line of bare numbers into `values` from `count` on, and returns the new count, or −1 for any other line.
 * Nearly every line of a large file is such a line, and this makes no strings: the CSV libraries, which do, take
 * over twice as long.
 */
export function scanPlainLine(
  text: string,
  start: number,
  end: number,
  dialect: Dialect,
  values: Float64Array,
  count: number,
): number {
  const separator = dialect.separator.charCodeAt(0);
  const mark = dialect.decimal.charCodeAt(0);
  const padding = separator === TAB ? SPACE : TAB;
  for (let at = start; ; ) {
    let code = text.charCodeAt(at);
    while (at < end && (code === SPACE || code === padding || code === CR)) code = text.charCodeAt(++at);
    if (at >= end) return count;
    const negative = code === MINUS;
    if (negative || code === PLUS) code = text.charCodeAt(++at);
    let mantissa = 0;
    let digits = 0;
    let exponent = 0;
    for (; code >= ZERO && code <= ZERO + 9; code = text.charCodeAt(++at), digits++)
      mantissa = mantissa * 10 + (code - ZERO);
    if (code === mark) {
      for (code = text.charCodeAt(++at); code >= ZERO && code <= ZERO + 9; code = text.charCodeAt(++at), digits++) {
        // Digits past what a double holds exactly would only add rounding error.
        if (mantissa >= 9e14) continue;
        mantissa = mantissa * 10 + (code - ZERO);
        exponent--;
      }
    }
    if (digits === 0) return -1;
    if ((code | 32) === LOWER_E) {
      code = text.charCodeAt(++at);
      const sign = code === MINUS ? -1 : 1;
      if (code === MINUS || code === PLUS) code = text.charCodeAt(++at);
      const from = at;
      let power = 0;
      for (; code >= ZERO && code <= ZERO + 9; code = text.charCodeAt(++at)) power = power * 10 + (code - ZERO);
      if (at === from) return -1;
      exponent += sign * power;
    }
    if (exponent < -22 || exponent > 22 || digits > 40 || count >= values.length) return -1;
    const value = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
    values[count++] = negative ? -value : value;
    const numberEnd = at;
    while (at < end && (code === SPACE || code === padding || code === CR)) code = text.charCodeAt(++at);
    if (at >= end) return count;
    if (separator === SPACE ? at === numberEnd : code !== separator) return -1;
    if (separator !== SPACE) at++;
  }
}
