/** A power in dBm. A plain number is accepted; a value typed `Dbc` is not. */
export type Dbm = number & { readonly unit?: 'dBm' };

/** A level in dB relative to the carrier. A plain number is accepted; a value typed `Dbm` is not. */
export type Dbc = number & { readonly unit?: 'dBc' };

/** A power ratio in dB, or a power in mW as dBm. */
export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

/** A level in dB as a power ratio, or a power in dBm as mW. */
export function fromDb(db: number): number {
  // Several times as fast as `10 ** x`, and this runs once for every point of a trace.
  return Math.exp(db * (Math.LN10 / 10));
}

/** The level, in dBm, that noise of `levelDbm` in a bandwidth of `fromHz` has in one of `toHz`. */
export function scaleBandwidth(levelDbm: Dbm, fromHz: number, toHz: number): Dbm {
  return levelDbm + toDb(toHz / fromHz);
}
