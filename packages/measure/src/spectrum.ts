import type { Band, Detector } from '@imt/core';

/** What a reading must be multiplied by to give the true power: somewhere from `low` to `high`. */
export interface Scale {
  /** Spectra with the same id share one factor, so ratios between them stand. */
  id: string;
  low: number;
  high: number;
}

export const EXACT: Scale = { id: 'exact', low: 1, high: 1 };
/** A mean over bursts and the gaps between them reads low by an unknown duty cycle. */
export const UNGATED: Scale = { id: 'ungated', low: 1, high: Infinity };

export function uncalibrated(id: string | number): Scale {
  return { id: `receiver ${id}`, low: 0, high: Infinity };
}

// Noise bandwidth over RBW for a Gaussian filter, by the depth at which its width is stated.
export const NOISE_BANDWIDTH_RATIO = { 3: 1.0645, 6: 0.753 };

/** Power over frequency, from a trace or from IQ. Each point is the power in the resolution filter. */
export interface Spectrum {
  file: string;
  frequenciesHz: Float64Array;
  /** NaN where a point was not measured. */
  powersMw: Float64Array;
  /** The same, less the instrument's own noise. */
  lowPowersMw: Float64Array;
  /** The filter's width 3 dB down. */
  rbwHz: number;
  noiseBandwidthHz: number;
  /** True for FFT bins, which leave no room for a tone between them. */
  binned: boolean;
  detector?: Detector;
  hold?: 'max' | 'min';
  /** How far a reading may lie under the true power, as after averaging in dB. */
  readsLowDb: number;
  swept?: Band;
  scale: Scale;
  iq?: {
    /** `weaker` is a transmission under the strongest, `ramps` includes transients, and `peak` is the maximum over time. */
    view: 'mean' | 'weaker' | 'ramps' | 'peak';
    /** The mean power of the whole capture while on. */
    totalMw: number;
    /** The narrowest measurement bandwidth that its bins resolve. */
    finestHz: number;
    /** True where the transmitter sends in bursts, and they could not be found. */
    ungated: boolean;
  };
}

/** What the user is told beside the results. */
export interface Remarks {
  warnings: Set<string>;
  assumptions: Set<string>;
}

/** Whether noise reads above its mean, so that a sum of readings is only a high bound. */
export function readsHigh({ detector, hold }: Spectrum): boolean {
  return hold === 'max' || detector === 'peak' || detector === 'normal' || detector === 'quasi-peak';
}

/** Whether each point is the highest power over time. */
export function holdsPeak({ detector, hold }: Pick<Spectrum, 'detector' | 'hold'>): boolean {
  return detector === 'peak' || (hold === 'max' && (detector === 'sample' || detector === undefined));
}

/** Whether it is known to read mean power, and so can give the carrier's. */
export function readsMean({ detector, hold }: Spectrum): boolean {
  return !hold && (detector === 'rms' || detector === 'sample' || detector === 'average');
}

/** The spectrum with each point multiplied by a factor that may depend on its frequency. */
export function amplified(spectrum: Spectrum, factorAt: (hz: number) => number): Spectrum {
  const apply = (powers: Float64Array): Float64Array => powers.map((mw, i) => mw * factorAt(spectrum.frequenciesHz[i]));
  const powersMw = apply(spectrum.powersMw);
  return {
    ...spectrum,
    powersMw,
    lowPowersMw: spectrum.lowPowersMw === spectrum.powersMw ? powersMw : apply(spectrum.lowPowersMw),
  };
}
