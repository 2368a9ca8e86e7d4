import type { ResolvedLimits } from '@imt/core';
import { joinRuns, type Run, toRuns } from '../spectrum/runs';
import type { Spectrum } from '../spectrum/spectrum';
import { carrierPower, type Power, sumOf } from './carrier-power';
import { type Observation, showsCarrier, withoutCarrier } from './observation';
import { type Sighting, sight } from './sighting';

/** The total power of the carriers in a run. */
export function totalPower(run: Run, { carriers }: ResolvedLimits): Power | undefined {
  return sumOf(carriers.map((carrier) => carrierPower(run, carrier, carriers.length === 1)));
}

function observed(run: Run, sighting: Sighting, limits: ResolvedLimits): Observation {
  const observation = { ...run, sighting };
  return {
    ...observation,
    total: showsCarrier(observation) && run.iq?.kind !== 'peak' ? totalPower(run, limits) : undefined,
  };
}

/** Traces are looked at file by file. Those that do not span the channel are then joined, since together they may. */
function observeTraces(runs: Run[], limits: ResolvedLimits, statedDbm: number | undefined): Observation[] {
  const look = (run: Run): Observation => observed(run, sight(run, limits, statedDbm), limits);
  const alone = runs.map(look);
  const beyond = alone.filter(({ sighting }) => sighting.seen === 'unseen');
  const joined = joinRuns(beyond).map((run) => (beyond.includes(run) ? run : look(run)));
  return [...alone.filter(({ sighting }) => sighting.seen !== 'unseen'), ...joined];
}

/** The spectra of a capture at one centre frequency. What lies between its transmissions is left out. */
function observeViews(views: Run[], limits: ResolvedLimits, statedDbm: number | undefined): Observation[] {
  const own = views.map((run) =>
    observed(run, sight(run.iq?.kind === 'peak' ? views[0] : run, limits, statedDbm), limits),
  );
  const [main] = own;
  const lead = main.sighting.seen === 'absent' ? own.find(showsCarrier) : main;
  const kept = own.flatMap((view): Observation[] => {
    const { kind, part, faint, standout } = view.iq ?? {};
    if (!lead || !showsCarrier(lead) || kind === 'peak') return [{ ...view, sighting: (lead ?? main).sighting }];
    if (showsCarrier(view)) return [view];
    if (part === 'gap' || faint || view === main) return [];
    // A slot of the main transmission is the transmitter's whatever it holds, but a pulse apart from it may be anyone's.
    const noFail = part === 'other' && !standout && view.sighting.seen === 'absent' ? 'not-the-carrier' : undefined;
    return [{ ...withoutCarrier(view, 'unseen'), noFail }];
  });
  return kept.map((view) => ({
    ...view,
    iq: view.iq && { ...view.iq, ...(view === lead && { part: 'main', standout: undefined }) },
    noFail: view.iq?.clipped ? 'clipped' : view.iq?.withRamps ? 'with-ramps' : view.noFail,
  }));
}

/** Looks for the carrier in every spectrum. */
export function observe(spectra: Spectrum[], limits: ResolvedLimits, statedDbm: number | undefined): Observation[] {
  const traces: Run[] = [];
  const captures = new Map<string, Run[]>();
  for (const run of spectra.flatMap(toRuns)) {
    const key = run.iq && [run.input, run.iq.centreHz].join();
    if (key && !captures.has(key)) captures.set(key, []);
    (key ? captures.get(key) : traces)?.push(run);
  }
  return [
    ...observeTraces(traces, limits, statedDbm),
    ...[...captures.values()].flatMap((views) => observeViews(views, limits, statedDbm)),
  ];
}
