/** A measurement filter: rectangular, or root-raised-cosine (RRC) where it has a roll-off. */
export interface Filter {
  /** The noise bandwidth in Hz. For an RRC filter this is the chip rate. */
  bandwidthHz: number;
  /** The RRC roll-off, above 0 and at most 1. */
  rollOff?: number;
}

/** How far a filter reaches to either side of its centre, in Hz. */
export function filterReachHz({ bandwidthHz, rollOff = 0 }: Filter): number {
  return (bandwidthHz * (1 + rollOff)) / 2;
}

/** A filter's power gain, from 0 to 1, at `offsetHz` from its centre. */
export function filterGain(filter: Filter, offsetHz: number): number {
  const reachHz = filterReachHz(filter);
  const flatHz = filter.bandwidthHz - reachHz;
  const distanceHz = Math.abs(offsetHz);
  if (distanceHz <= flatHz) return 1;
  if (distanceHz >= reachHz) return 0;
  return (1 + Math.cos((Math.PI * (distanceHz - flatHz)) / (reachHz - flatHz))) / 2;
}
