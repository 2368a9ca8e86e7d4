import { InputError, type Profile, type ResolvedLimits, resolveLimits } from '@imt/core';
import { type AnalyzerOptions, type CheckResult, pathLossAt, planSweeps } from '@imt/measure';
import { AC_LOWEST_HZ, Session } from '../session/session';
import type { UserState } from '../session/user-state';
import { requireSafeInput, safeAttenuationDb } from './input-level';
import { Search } from './search';
import { type Path, Sweeper } from './sweeper';
import type { RunOptions } from './types';

/** Every model of both families takes this many points. */
const USUAL_POINTS = 20_001;

/** The path as the user states it. Throws for a run that must not begin. */
function statedPath(limits: ResolvedLimits, options: RunOptions): Omit<Path, 'attenuationDb'> {
  const { pathLossDb = 0, attenuationDb, timeoutS = 10, point, only, maxPoints, range, rbwStepsHz } = options;
  if (!Number.isFinite(point.powerDbm))
    throw new InputError('give {{powerDbm}}: it sets the attenuation that protects the analyzer', {
      option: 'powerDbm',
    });
  if (!(timeoutS > 0 && timeoutS <= 3600))
    throw new InputError('{{timeoutS}} must be above 0 s and at most an hour', { option: 'timeoutS' });
  const lossAt = pathLossAt(pathLossDb);
  const lossDb = Math.min(...limits.carriers.map(({ centreHz }) => lossAt(centreHz)));
  requireSafeInput(limits, lossDb);
  const safeDb = safeAttenuationDb(limits, lossDb);
  if (attenuationDb !== undefined && !(attenuationDb >= safeDb))
    throw new InputError(`this carrier needs an {{attenuationDb}} of ${safeDb} dB or more`, {
      option: 'attenuationDb',
    });
  if (planSweeps(limits, { only, maxPoints, range, rbwStepsHz }).sweeps.length === 0)
    throw new InputError('there is nothing to sweep: no selected limit lies within reach');
  return { lossAt, hasLoss: pathLossDb !== 0, notched: false, safeDb, products: [] };
}

async function analyzerOf(session: Session, options: RunOptions): Promise<AnalyzerOptions> {
  const { range: stated, rbwStepsHz } = options;
  const { range, maxPoints } = await session.capabilities(options.maxPoints ?? USUAL_POINTS);
  const lowHz = Math.max(session.reachesLow ? 0 : AC_LOWEST_HZ, stated?.lowHz ?? 0);
  return { maxPoints, rbwStepsHz, range: { lowHz, highHz: Math.min(range.highHz, stated?.highHz ?? Infinity) } };
}

/** Puts the user's state back. A failure to is a remark, so that it hides neither the verdict nor an earlier error. */
async function handBack(session: Session, state: UserState, { store, onRemark }: RunOptions): Promise<void> {
  const warn = (template: string): void => onRemark?.({ code: 'state-not-restored', severity: 'warning', template });
  const wrong = await session.restore(state);
  if (!wrong)
    return warn(
      "The analyzer's settings could not be put back, because it does not answer. Resuming the run does that.",
    );
  if (wrong.length) warn(`These settings of the analyzer do not read as they did before: ${wrong.join(', ')}.`);
  else if (!state.whole)
    warn('The analyzer could not save its state. Each setting is back, but those that were on auto are now manual.');
  await store?.saveState();
}

/** The store's transcript. Where writing it fails the run ends, and the commands that end it still go out. */
function transcriptOf({ store }: RunOptions): (line: string) => void {
  let hasFailed = false;
  return (line) => {
    if (hasFailed) return;
    hasFailed = true;
    store?.log(line);
    hasFailed = false;
  };
}

/**
 * Measures a transmitter on a Keysight X-Series or an R&S FSW or FSV analyzer, and judges it against a profile.
 * The analyzer's state is put back however the run ends. Throws an `InputError` where the run cannot go on; the sweeps
 * taken until then are in the store. It has not been tried on hardware.
 */
export async function runSweeps(profile: Profile, options: RunOptions): Promise<CheckResult> {
  const { connect, store, signal, timeoutS = 10, dcCoupling = false } = options;
  const limits = resolveLimits(profile, options.point);
  const path = statedPath(limits, options);
  let sweeper: Sweeper | undefined;
  const onWait = (elapsedS: number): void => {
    signal?.throwIfAborted();
    sweeper?.reportProgress(elapsedS);
  };
  const session = await Session.open({ connect, timeoutS, dcCoupling, onWait, log: transcriptOf(options) });
  try {
    if (limits.bursty && !session.hasGate)
      throw new InputError('the transmitter sends in bursts, and the analyzer has no gate', { code: 'instrument' });
    const state = await session.save(store?.unrestored);
    await store?.saveState(state);
    try {
      const attenuationDb = options.attenuationDb ?? Math.max(session.attenuationDb, path.safeDb);
      sweeper = new Sweeper(session, { ...path, attenuationDb }, options);
      if (options.attenuationDb === undefined && attenuationDb > Math.max(path.safeDb, 10)) {
        sweeper.remark(
          'attenuation-kept',
          `The analyzer's attenuation of ${attenuationDb} dB is kept, though ${path.safeDb} dB would do for this carrier. {{attenuationDb}} lowers it, and the noise with it.`,
          'assumption',
        );
      }
      return await new Search(sweeper, profile, limits, await analyzerOf(session, options), options).run();
    } finally {
      await handBack(session, state, options);
    }
  } finally {
    session.close();
  }
}
