import { type Frames, framesOf, type Layout } from '../iq/spectrogram';
import type { Stretch } from '../iq/stream';
import { noiseSpread } from './like-periods';
import type { Watch } from './tiles';

/** Some periods that were averaged. */
export interface PeriodGroup {
  /** The energy in each bin, in the kernel's order. */
  energy: Float32Array;
  /** The number of samples that it stands for. */
  weight: number;
  /** The first of its periods, and how many there are. */
  first: Stretch;
  periods: number;
}

/** A group that is high in one of a watch's tiles, by its level or, where `byRatio` is 1, by its ratio to the carrier. */
export interface Entrant {
  watch: number;
  byRatio: number;
  group: PeriodGroup;
  /** Its level, with the slope of the limit taken out, and which tile that is in. */
  level: number;
  tile: number;
  /** How far chance could have taken one of its periods. */
  spread: number;
}

/** What some dozens of periods hold. */
export interface PeriodSection {
  all: PeriodGroup;
  /** Their energy in each group of bins. */
  groupEnergy: Float64Array;
  entrants: Entrant[];
}

// The highest may turn out to be chance, so those after it are kept too.
const CONTENDERS = 3;

/** The few highest groups for each watch, so that memory does not grow with time. Of equals, the earlier is kept. */
export class Contenders {
  private readonly lists: Entrant[][];

  constructor(watches: number) {
    this.lists = Array.from({ length: 2 * watches }, () => []);
  }

  /** The level that a new group must exceed. */
  toBeat(watch: number, byRatio: number): number {
    return this.lists[2 * watch + byRatio][CONTENDERS - 1]?.level ?? 0;
  }

  enter(entrant: Entrant): void {
    const { watch, byRatio, group, level } = entrant;
    const list = this.lists[2 * watch + byRatio];
    const same = list.findIndex((each) => each.group === group);
    if (level <= (list[same]?.level ?? this.toBeat(watch, byRatio))) return;
    list[same >= 0 ? same : Math.min(list.length, CONTENDERS - 1)] = entrant;
    list.sort((a, b) => b.level - a.level);
  }

  all(): Entrant[] {
    return this.lists.flat();
  }
}

/** The mean spectrum of some stretches, and the periods that stand out from it. */
export class PeriodAnalysis {
  readonly frames: Frames;
  /** The energy of all the stretches, in the kernel's order, and the number of samples that it stands for. */
  readonly energy: Float64Array;
  weight = 0;

  private readonly groupEnergy: Float64Array;
  private readonly contenders: Contenders;
  private periodCount = 0;

  constructor(
    { size, groups }: Layout,
    private readonly watches: Watch[],
    private readonly sampleRateHz: number,
  ) {
    this.frames = framesOf(size);
    this.energy = new Float64Array(size);
    this.groupEnergy = new Float64Array(groups.length);
    this.contenders = new Contenders(watches.length);
  }

  /** Takes in the next section. */
  add({ all, groupEnergy, entrants }: PeriodSection): void {
    for (let bin = 0; bin < this.energy.length; bin++) this.energy[bin] += all.energy[bin];
    for (let group = 0; group < groupEnergy.length; group++) this.groupEnergy[group] += groupEnergy[group];
    this.weight += all.weight;
    this.periodCount += all.periods;
    for (const entrant of entrants) this.contenders.enter(entrant);
  }

  /** The groups that stand out from the mean by more than chance, each with the keys of the watches in which it does. */
  standouts(): Map<PeriodGroup, Set<string>> {
    const tiles = this.watches.reduce((sum, watch) => sum + watch.tiles.length, 0);
    // Of all the periods in all the filters, one in a hundred captures has one that is this high by chance.
    const sigmas = Math.sqrt(2 * Math.log(200 * tiles * Math.max(this.periodCount, 1))) - 0.5;
    const standouts = new Map<PeriodGroup, Set<string>>();
    for (const { watch, byRatio, group, level, tile, spread } of this.contenders.all()) {
      const { key, tiles: own, bandwidthHz } = this.watches[watch];
      const { group: at, factor } = own[tile];
      const mean = (this.groupEnergy[at] + this.groupEnergy[at + 1]) / (byRatio ? this.groupEnergy[0] : this.weight);
      const looks = (bandwidthHz * group.weight) / this.sampleRateHz;
      const chance = Math.max(noiseSpread(looks, sigmas), spread ** (1 / Math.sqrt(group.periods)));
      // Among two or three periods, none can lie far over a mean that it is part of.
      const share = byRatio ? 0 : Math.min(group.weight / this.weight, 0.5);
      const others = (factor * mean - share * level) / (1 - share);
      if (level > others * chance) standouts.set(group, (standouts.get(group) ?? new Set()).add(key));
    }
    return standouts;
  }
}
