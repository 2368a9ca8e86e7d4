import { formatFrequency, fromDb, type ResolvedLimits, toDb } from '@imt/core';
import type { CheckResult } from '@imt/measure';
import { STEP_DB } from './input-level';
import { type Comparison, compare, FALL, type Place, placesOverLimit, pointsAround, productOrder } from './places';
import { NOISE_BANDWIDTH, pointsIn, powerIn, wideningDb } from './readings';
import type { Sweeper } from './sweeper';
import type { TakenSweep } from './types';

/** Each pass may uncover the next place, or call for another 10 dB. */
const MOST_PASSES = 12;

/** Tells the transmitter's emissions from the analyzer's own products and noise, wherever a limit is exceeded. */
export class AttenuationTest {
  private readonly repeats = new Map<TakenSweep, TakenSweep | undefined>();
  private readonly examined = new Set<string>();
  /** The places that a repeat has shown not to be the mixer's. */
  private readonly cleared: Place[] = [];

  constructor(
    private readonly sweeper: Sweeper,
    private readonly limits: ResolvedLimits,
    private readonly judge: () => Promise<CheckResult>,
  ) {}

  /** Examines every place that reads over its limit, and gives the result after that. */
  async run(): Promise<CheckResult> {
    let result = await this.judge();
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      let any = false;
      for (const place of placesOverLimit(result)) any = (await this.examine(place)) || any;
      if (!any) return result;
      result = await this.judge();
    }
    this.sweeper.remark(
      'not-repeated',
      'So many places are over their limits that not all were repeated with more attenuation.',
    );
    await this.setAsideUntested();
    return this.judge();
  }

  /** Where the test ends early with no fail confirmed, a sweep does not count if the mixer may have made it fail. */
  async setAsideUntested(): Promise<void> {
    const failing = placesOverLimit(await this.judge()).filter(({ row }) => row.status === 'fail');
    if (failing.some((place) => this.isCleared(place))) return;
    for (const place of failing.filter((each) => productOrder(each, this.limits))) {
      const notMeasured = `its reading at ${formatFrequency(place.centreHz, 3)} is over the limit, and was not yet told from a product of the analyzer`;
      for (const sweep of this.showing(place)) await this.sweeper.save(Object.assign(sweep, { notMeasured }));
    }
  }

  private isCleared({ centreHz }: Place): boolean {
    return this.cleared.some(({ band }) => band.lowHz <= centreHz && band.highHz >= centreHz);
  }

  /** The sweeps through the present path that show a place over its limit, the most telling first. */
  private showing({ row, band, limitMw }: Place): TakenSweep[] {
    const suits = ({ setup }: TakenSweep): boolean => (setup.detector === 'peak') === (row.power === 'peak');
    return this.sweeper.onPath
      .filter((sweep) => {
        const widening = sweep.setup.detector === 'peak' ? fromDb(wideningDb(sweep, row.bandwidthHz)) : 1;
        return powerIn(sweep, band) * widening > FALL * limitMw && (suits(sweep) || row.status === 'fail');
      })
      .sort(
        (a, b) =>
          Number(suits(b)) - Number(suits(a)) ||
          Number(this.repeats.has(b)) - Number(this.repeats.has(a)) ||
          a.setup.attenuationDb - b.setup.attenuationDb ||
          a.setup.rbwHz - b.setup.rbwHz,
      );
  }

  private async repeatOf(first: TakenSweep): Promise<TakenSweep | undefined> {
    if (!this.repeats.has(first)) {
      const attenuationDb = Math.max(first.setup.attenuationDb + STEP_DB, this.sweeper.path.attenuationDb);
      const second = await this.sweeper.look({ ...first.asked, attenuationDb });
      const comparable =
        !second.notMeasured &&
        second.setup.attenuationDb >= first.setup.attenuationDb + STEP_DB / 2 &&
        (['startHz', 'stopHz', 'points', 'rbwHz'] as const).every((key) => first.setup[key] === second.setup[key]);
      second.notes.push(`It repeats ${first.trace.file} with more attenuation.`);
      if (comparable) await this.sweeper.keep(second);
      this.repeats.set(first, comparable && !second.notMeasured ? second : undefined);
    }
    return this.repeats.get(first);
  }

  /** Says whether it learned anything. */
  private async examine(place: Place): Promise<boolean> {
    const { row, centreHz } = place;
    const { sweeper, examined } = this;
    const rowKey = `${sweeper.path.notched} ${row.id}`;
    if (row.status !== 'fail' && examined.has(rowKey)) return false;
    const keyOf = ({ trace }: TakenSweep): string => `${rowKey} ${centreHz} ${trace.file}`;
    const showing = this.showing(place);
    const first = showing.find((sweep) => !examined.has(keyOf(sweep)));
    if (!first) return false;
    examined.add(keyOf(first));
    const second = await this.repeatOf(first);
    const at = formatFrequency(centreHz, 3);
    const settled = [...showing];
    const seen = second && compare(first, second, place, productOrder(place, this.limits));
    if (!seen) await this.cannotRepeat(place, showing);
    else if (seen.hasFallen) await this.explainFall(place, [first, second], showing, seen);
    else if (seen.isNoise || row.status !== 'fail') {
      // The rest of a row that the noise hides is not worth a repeat for each of its sweeps.
      if (seen.isNoise) examined.add(rowKey);
      await this.stateFloor(first, seen.mostNoiseMw, new Set([...showing, second]));
      // The repeat has only more noise, so it is not repeated in turn.
      examined.add(keyOf(second));
      if (row.status === 'fail') this.cleared.push(place);
      // A finer sweep may yet show an emission over this noise.
      return true;
    } else {
      settled.push(second);
      this.cleared.push(place);
      const template = `The emission at ${at} read no lower with 10 dB more attenuation, so it is the transmitter's.`;
      if (centreHz === row.frequencyHz) sweeper.remark('spur-confirmed', template, 'assumption');
    }
    for (const sweep of settled) examined.add(keyOf(sweep));
    return true;
  }

  /** A reading that cannot be tested, and may be the mixer's, is neither held against the transmitter nor passed. */
  private async cannotRepeat(place: Place, showing: TakenSweep[]): Promise<void> {
    const { sweeper } = this;
    const { row, band, centreHz } = place;
    if (sweeper.productsIn(band).length > 0) return this.leaveOutProduct(place, showing);
    if (row.status !== 'fail' || this.isCleared(place) || showing.length === 0) return;
    const untested = `The reading at ${formatFrequency(centreHz, 3)} could not be repeated with more attenuation`;
    const order = productOrder(place, this.limits);
    if (order === undefined)
      return sweeper.remark(
        'not-repeated',
        `${untested}. It stands, since no harmonic or regrowth of the carrier lies there.`,
      );
    const { frequenciesHz } = showing[0].trace;
    const [start, end] = pointsAround(showing[0], place);
    const unconfirmed = { lowHz: frequenciesHz[start], highHz: frequenciesHz[end - 1] };
    showing[0].unconfirmed = [...(showing[0].unconfirmed ?? []), unconfirmed];
    for (const sweep of sweeper.onPath) {
      const points = showing.includes(sweep) ? pointsAround(sweep, place) : pointsIn(sweep, unconfirmed);
      await sweeper.leaveOut(sweep, points, 'a reading over the limit there could not be confirmed');
    }
    // A wide product is over its limit at several places, and one remark serves for all.
    const key = `${sweeper.path.notched} ${row.id} order ${order}`;
    if (this.examined.has(key)) return;
    this.examined.add(key);
    sweeper.remark(
      'not-confirmed',
      `${untested}. It is over the limit, but the analyzer's mixer may have made it, so it counts as not measured. Weaken the carrier with a filter or a larger pad, and measure into a new folder.`,
    );
  }

  private async leaveOutProduct(place: Place, sweeps: TakenSweep[]): Promise<void> {
    for (const sweep of sweeps)
      await this.sweeper.leaveOut(sweep, pointsAround(sweep, place), 'the analyzer made what they showed');
  }

  /** Gives some sweeps the noise that was found in `source`, each at its own attenuation. */
  private async stateFloor(source: TakenSweep, noiseMw: number, sweeps: Set<TakenSweep>): Promise<void> {
    const atNoneDbmPerHz = toDb(noiseMw / (NOISE_BANDWIDTH * source.setup.rbwHz)) - source.setup.attenuationDb;
    for (const sweep of sweeps) {
      const dbmPerHz = Math.ceil(10 * (atNoneDbmPerHz + sweep.setup.attenuationDb)) / 10;
      if (!(dbmPerHz > (sweep.trace.noiseFloorDbmPerHz ?? -Infinity))) continue;
      sweep.trace.noiseFloorDbmPerHz = dbmPerHz;
      await this.sweeper.save(sweep);
    }
  }

  /**
   * An emission that comes and goes may also have fallen. The mixer's own falls at the rate of its order, comes back with
   * the first attenuation, and falls again with the second.
   */
  private async explainFall(
    place: Place,
    [first, second]: TakenSweep[],
    showing: TakenSweep[],
    seen: Comparison,
  ): Promise<void> {
    const { sweeper } = this;
    const { attenuationDb } = first.setup;
    const at = formatFrequency(place.centreHz, 3);
    const comesAndGoes = (why: string): void => {
      this.cleared.push(place);
      sweeper.remark('comes-and-goes', `The emission at ${at} comes and goes, and is the transmitter's: ${why}.`);
    };
    if (!seen.fitsMixer) return comesAndGoes('with more attenuation it did not fall as a product of the mixer does');
    const third = await sweeper.look({ ...first.asked, attenuationDb: Math.max(attenuationDb, sweeper.path.safeDb) });
    if (third.notMeasured) return this.cannotRepeat(place, showing);
    if (powerIn(third, place.band, seen.noiseMw) < seen.halfwayMw) {
      // The mixer's products would be gone too if the transmitter were.
      if (!(await sweeper.seesCarrier())) return this.cannotRepeat(place, showing);
      return comesAndGoes('it was not there when it was measured again');
    }
    const fourth = await sweeper.look(second.asked);
    if (fourth.notMeasured) return this.cannotRepeat(place, showing);
    if (!compare(first, fourth, place).hasFallen) {
      await sweeper.keep(fourth);
      return comesAndGoes('in a second repeat with more attenuation it read no lower');
    }
    if (sweeper.productsIn(place.band).length === 0) {
      sweeper.remark(
        'analyzer-spur',
        `The reading at ${at} fell with more attenuation and came back with less, so the analyzer made it. Only sweeps with more attenuation count there.`,
      );
    }
    await this.leaveOutProduct(
      place,
      showing.filter(({ setup }) => setup.attenuationDb <= attenuationDb),
    );
    sweeper.path.products.push({ ...place.band, attenuationDb });
    // Regrowth in the mixer spoils all that lies near the carrier, and a harmonic only its own place.
    if (place.row.kind !== 'spurious')
      sweeper.path.attenuationDb = Math.max(sweeper.path.attenuationDb, attenuationDb + STEP_DB);
  }
}
