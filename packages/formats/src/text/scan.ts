const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const TAB = 9;
const CR = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const LOWER_E = 101;
const LONGEST_NUMBER = 79;

function spelledOut(bytes: Uint8Array, start: number, end: number): number {
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
  return Number(text.replace(',', '.'));
}

/**
 * Reads a line of bare numbers into `values`, and returns how many there are, or −1 for any other line.
 * Nearly every line of a large file is such a line, and this makes no strings: the CSV libraries, which do, take
 * over twice as long. The separator and the decimal mark are given as character codes.
 */
export function scanPlainLine(
  bytes: Uint8Array,
  start: number,
  end: number,
  separator: number,
  mark: number,
  values: Float64Array,
): number {
  const padding = separator === TAB ? SPACE : TAB;
  for (let at = start, count = 0; ; ) {
    let code = bytes[at];
    while (at < end && (code === SPACE || code === padding || code === CR)) code = bytes[++at];
    if (at >= end) return count;
    const negative = code === MINUS;
    if (negative || code === PLUS) code = bytes[++at];
    const numberStart = at;
    // This zero is no integer to V8, which would otherwise compile the loop again at the first frequency over 2^31.
    let mantissa = -0;
    let digits = 0;
    let exponent = 0;
    for (; code >= ZERO && code <= ZERO + 9; code = bytes[++at], digits++) mantissa = mantissa * 10 + (code - ZERO);
    if (code === mark) {
      for (code = bytes[++at]; code >= ZERO && code <= ZERO + 9; code = bytes[++at], digits++) {
        // Digits past what a double holds exactly would only add rounding error.
        if (mantissa >= 9e14) continue;
        mantissa = mantissa * 10 + (code - ZERO);
        exponent--;
      }
    }
    if (digits === 0) return -1;
    if ((code | 32) === LOWER_E) {
      code = bytes[++at];
      const sign = code === MINUS ? -1 : 1;
      if (code === MINUS || code === PLUS) code = bytes[++at];
      const from = at;
      let power = 0;
      for (; code >= ZERO && code <= ZERO + 9; code = bytes[++at]) power = power * 10 + (code - ZERO);
      if (at === from) return -1;
      exponent += sign * power;
    }
    if (at - numberStart > LONGEST_NUMBER || count >= values.length) return -1;
    let value: number;
    // Larger powers of ten are not exact in a double.
    if (exponent < -22 || exponent > 22) value = spelledOut(bytes, numberStart, at);
    else value = exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
    if (value === Infinity) return -1;
    values[count++] = negative ? -value : value;
    const numberEnd = at;
    while (at < end && (code === SPACE || code === padding || code === CR)) code = bytes[++at];
    if (at >= end) return count;
    if (separator === SPACE ? at === numberEnd : code !== separator) return -1;
    if (separator !== SPACE) at++;
  }
}
