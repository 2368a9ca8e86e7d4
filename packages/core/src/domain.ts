/** Where an emission lies: inside the necessary bandwidth, just outside it, or far from it. */
export type Domain = 'in-band' | 'out-of-band' | 'spurious';

/** The offset from the carrier, in Hz, at which the spurious domain starts: 250% of the necessary bandwidth (SM.329). */
export function spuriousBoundaryHz(necessaryBandwidthHz: number): number {
  return 2.5 * necessaryBandwidthHz;
}

/** The domain of an emission at `offsetHz` from the carrier, by Annex 6 of the draft. The boundary itself is spurious. */
export function domainAt(offsetHz: number, necessaryBandwidthHz: number): Domain {
  const distanceHz = Math.abs(offsetHz);
  if (distanceHz >= spuriousBoundaryHz(necessaryBandwidthHz)) return 'spurious';
  return distanceHz > necessaryBandwidthHz / 2 ? 'out-of-band' : 'in-band';
}
