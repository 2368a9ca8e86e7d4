import { formatLevel, fromDb, type Limits } from '@imt/core';
import { spansCarrier, totalPowerMw } from './carrier';
import { pathLoss } from './inputs';
import { toRuns } from './levels/runs';
import type { CheckOptions } from './options';
import { amplified, EXACT, type Remarks, type Spectrum, UNGATED } from './spectrum';
import { surveyCarrier } from './survey';

/**
 * Scales each uncalibrated file that holds the carrier so that the carrier has the stated power, or else the one
 * measured in a calibrated file. A file without the
 * carrier stays uncalibrated, because nothing says that it was recorded with the same gain.
 */
export function calibrateByPower(
  spectra: Spectrum[],
  limits: Limits,
  options: CheckOptions,
  remarks: Remarks,
): Spectrum[] {
  const unscaled = spectra.filter(({ scale }) => scale.low === 0);
  if (unscaled.length === 0 || limits.point.state !== 'on') return spectra;
  const calibrated = toRuns(spectra.filter(({ scale }) => scale === EXACT));
  const powerDbm =
    options.powerDbm ?? surveyCarrier(calibrated, limits, undefined, { ...remarks, warnings: new Set() }).measuredDbm;
  if (powerDbm === undefined) return spectra;
  const loss = fromDb(pathLoss(options.pathLossDb)(limits.point.carrierHz));
  const gains = new Map<string, number>();
  for (const run of toRuns(unscaled)) {
    if (gains.has(run.scale.id) || !spansCarrier(run, limits)) continue;
    const totalMw = run.iq ? run.iq.totalMw * loss : totalPowerMw(run, limits);
    if (!totalMw) continue;
    gains.set(run.scale.id, fromDb(powerDbm) / totalMw);
    remarks.assumptions.add(
      `${run.file}: not calibrated, so its power while on is taken to be ${formatLevel(powerDbm)}, from ${options.powerDbm === undefined ? 'the other input' : '--power'}.`,
    );
  }
  return spectra.map((spectrum) => {
    const gain = gains.get(spectrum.scale.id);
    if (!gain) return spectrum;
    const scale = spectrum.iq?.ungated ? UNGATED : EXACT;
    return { ...amplified(spectrum, () => gain), scale };
  });
}
