import { formatBand, type Profile, type ResolvedLimits } from '@imt/core';
import {
  type AnalyzerOptions,
  type CheckResult,
  check,
  type PlannedSweep,
  planSweeps,
  type SweepPlan,
} from '@imt/measure';
import { AC_LOWEST_HZ } from '../session/session';
import { AttenuationTest } from './attenuation-test';
import { requireCarrier } from './carrier-check';
import { fitNotch } from './notch';
import { closeToLimits } from './readings';
import type { Sweeper } from './sweeper';
import type { RunOptions } from './types';

/** How often what is still open is planned and swept again. */
const MOST_ROUNDS = 4;

/** The order of the sweeps: the carrier, a pre-scan, what comes close, what stays open, and last a notch. */
export class Search {
  private readonly attenuationTest: AttenuationTest;

  constructor(
    private readonly sweeper: Sweeper,
    private readonly profile: Profile,
    private readonly limits: ResolvedLimits,
    private readonly analyzer: AnalyzerOptions,
    private readonly options: RunOptions,
  ) {
    this.attenuationTest = new AttenuationTest(sweeper, limits, () => this.judge());
  }

  async run(): Promise<CheckResult> {
    try {
      return await this.search();
    } catch (error) {
      if (this.sweeper.fresh.size > 0) await this.attenuationTest.setAsideUntested();
      throw error;
    }
  }

  private async search(): Promise<CheckResult> {
    const { sweeper, limits } = this;
    const { only, notch } = this.options;
    const plan = planSweeps(limits, { ...this.analyzer, only, prescan: true });
    for (const band of plan.outOfReach) this.remarkOutOfReach(band);
    const isOn = limits.point.state === 'on';
    if (isOn) await requireCarrier(sweeper, limits);

    await sweeper.takeAll(plan.sweeps);
    const left = closeToLimits(sweeper.measured, limits);
    await sweeper.takeAll(planSweeps(limits, { ...this.analyzer, only, left }).sweeps);
    const result = await this.settle(() => true);

    const throughNotch = ({ measures }: PlannedSweep): boolean => measures.every((kind) => kind === 'spurious');
    const hidden = isOn && result.verdict === 'incomplete' ? this.nextSweeps(result).filter(throughNotch) : [];
    if (hidden.length === 0) return result;
    if (notch) return (await fitNotch(sweeper, limits, notch, hidden)) ? this.settle(throughNotch) : result;
    const isUnderNoise = result.results.some(({ reasons }) => reasons?.some(({ code }) => code === 'instrument-noise'));
    if (hidden.some((sweep) => sweep.notch) && isUnderNoise)
      sweeper.remark(
        'notch-wanted',
        "Some open limits lie too far under the carrier for an analyzer's own noise. Give {{notchLossDb}}, and the run pauses for a notch or a filter.",
      );
    return result;
  }

  private judge(): Promise<CheckResult> {
    const { point, only } = this.options;
    const traces = this.sweeper.sweeps.map(({ trace, notMeasured }) =>
      notMeasured ? { ...trace, levels: trace.levels.map(() => NaN) } : trace,
    );
    return check(traces, this.profile, { ...point, only, plan: this.analyzer });
  }

  private nextSweeps({ plan }: CheckResult): PlannedSweep[] {
    return plan?.sweeps ?? [];
  }

  /** Sweeps what is open, for as long as that settles some of it. */
  private async settle(wanted: (sweep: PlannedSweep) => boolean): Promise<CheckResult> {
    let result = await this.attenuationTest.run();
    for (let round = 0, lastHz = Infinity; round < MOST_ROUNDS; round++) {
      const sweeps = this.nextSweeps(result).filter(wanted);
      const openHz = sweeps.reduce((sum, { startHz, stopHz }) => sum + stopHz - startHz, 0);
      if (openHz > 0.9 * lastHz || (await this.sweeper.takeAll(sweeps)) === 0) break;
      lastHz = openHz;
      result = await this.attenuationTest.run();
    }
    return result;
  }

  private remarkOutOfReach(band: SweepPlan['outOfReach'][number]): void {
    const coupled = band.cause === 'range' && band.highHz <= AC_LOWEST_HZ && !this.options.range?.lowHz;
    const why = coupled
      ? 'the input is AC-coupled. If the line carries no DC, give {{dcCoupling}}'
      : band.cause === 'range'
        ? "it is outside the analyzer's range"
        : "the analyzer's RBWs or points do not allow it";
    this.sweeper.remark('out-of-reach', `${formatBand(band, 3)} is not swept, because ${why}.`, 'problem');
  }
}
