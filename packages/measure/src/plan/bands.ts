import { type Band, type ResolvedLimits, subtractBands } from '@imt/core';

/** Where most analyzers begin. */
const LOWEST_HZ = 9e3;

export function widthHz({ lowHz, highHz }: Band): number {
  return highHz - lowHz;
}

/** The part that two bands share, if there is one. */
export function overlap(a: Band, b: Band): Band | undefined {
  const [lowHz, highHz] = [Math.max(a.lowHz, b.lowHz), Math.min(a.highHz, b.highHz)];
  return lowHz <= highHz ? { lowHz, highHz } : undefined;
}

/** A band by its centre and half its width. */
export function around(centreHz: number, halfHz: number): Band {
  return { lowHz: centreHz - halfHz, highHz: centreHz + halfHz };
}

/** The bands that the carriers fill; none unless the transmitter is on. */
export function occupiedBands({ carriers, point }: ResolvedLimits): Band[] {
  if (point.state !== 'on') return [];
  return carriers.map(({ centreHz, channel }) => around(centreHz, (channel.occupiedHz ?? channel.spacingHz) / 2));
}

/** Where regrowth may come close to a limit, so that the peak detector settles nothing. */
export function nearBands(limits: ResolvedLimits): Band[] {
  const occupied = occupiedBands(limits);
  if (occupied.length === 0) return [];
  const [lowHz, highHz] = [occupied[0].lowHz, occupied[occupied.length - 1].highHz];
  // Regrowth of the 17th order ends eight widths out.
  return [around((lowHz + highHz) / 2, (highHz - lowHz) / 2 + Math.max(8 * (highHz - lowHz), 50e6))];
}

/** A band cut into the parts inside and outside some others. A single frequency is one or the other. */
export function partition(band: Band, by: readonly Band[]): { band: Band; inside: boolean }[] {
  const inside = by.flatMap((each) => overlap(band, each) ?? []);
  if (band.lowHz === band.highHz) return [{ band, inside: inside.length > 0 }];
  return [
    ...inside.filter(({ lowHz, highHz }) => lowHz < highHz).map((each) => ({ band: each, inside: true })),
    ...subtractBands(band, by).map((each) => ({ band: each, inside: false })),
  ];
}

/** The distance from a band to the nearest carrier, in Hz. It is negative where they overlap. */
export function carrierGapHz(band: Band, limits: ResolvedLimits): number {
  return Math.min(
    ...occupiedBands(limits).map(({ lowHz, highHz }) => Math.max(lowHz - band.highHz, band.lowHz - highHz)),
  );
}

/** A band with a margin on each side, which goes at most halfway to a carrier or to 0 Hz. */
export function withMargin({ lowHz, highHz }: Band, marginHz: number, limits: ResolvedLimits): Band {
  const occupied = occupiedBands(limits);
  const below = occupied.filter((each) => each.lowHz < lowHz).map((each) => lowHz - each.highHz);
  const above = occupied.filter((each) => each.highHz > highHz).map((each) => each.lowHz - highHz);
  const [downHz, upHz] = [[lowHz, ...below], above].map((gapsHz) => Math.max(Math.min(2 * marginHz, ...gapsHz) / 2, 0));
  return { lowHz: Math.max(lowHz - downHz, Math.min(lowHz, LOWEST_HZ)), highHz: highHz + upHz };
}

/** A band that runs from close to 0 Hz to far above, in two parts: only the lower one needs narrow buckets. */
export function cutNearZero({ lowHz, highHz }: Band): Band[] {
  const cutHz = 30e6;
  if (lowHz > cutHz / 3 || highHz < 3 * cutHz) return [{ lowHz, highHz }];
  return [
    { lowHz, highHz: cutHz },
    { lowHz: cutHz, highHz },
  ];
}
