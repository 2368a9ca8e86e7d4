import { type Band, bandAround, filterReachHz, type Requirement, reachOf } from '@imt/core';
import type { Run } from '../spectrum/runs';
import { compareRbw, mayReadHigh } from '../spectrum/spectrum';
import { dcBand, dcLeakMw } from '../what-was-measured/receiver-dc';
import {
  edgeLeakMw,
  gaussianLeakMw,
  imageMw,
  type Neighbour,
  originOffsetHz,
  slopeExcess,
  windowLeakMw,
} from './skirts';

/** Why a point's reading is not all the transmitter's power in a requirement's filters. */
export type Elsewhere = 'receiver-dc' | 'receiver-image' | 'skirts' | 'resolution';

/** How far to either side of its origin the power that a point reads may lie, where that is more than a filter is wide. */
export function placeHz(run: Run, { filter, stepHz }: Requirement): number {
  const rbw = compareRbw(run, filter.bandwidthHz);
  const isBucket =
    run.sparse && run.detector !== 'sample' && !(stepHz && rbw === 'equal' && run.stepHz <= stepHz * 1.01);
  if (isBucket) return run.stepHz / 2 + 1.5 * run.rbwHz;
  return rbw === 'wider' ? 0.75 * run.rbwHz : 0;
}

/** What is left of each point's reading for one requirement, without what may have come from outside its filters. */
export class OwnShare {
  /** Why the last point that was asked for lost some of its reading. */
  cause: Elsewhere | undefined;

  private readonly placeHz: number;
  private readonly dc: Band | undefined;
  private readonly reach: Band;
  /** True where the skirts of the resolution filter reach well beyond the filter that the limit means. */
  private readonly hasWideSkirts: boolean;

  constructor(
    private readonly run: Run,
    private readonly requirement: Requirement,
    private readonly neighbours: Neighbour[],
  ) {
    this.placeHz = placeHz(run, requirement);
    this.dc = dcBand(run);
    this.reach = reachOf(requirement);
    this.hasWideSkirts =
      requirement.power === 'mean' &&
      !run.iq &&
      !run.sparse &&
      compareRbw(run, requirement.filter.bandwidthHz) !== 'narrower';
  }

  /** The share of point `i`, in mW. */
  at(i: number): number {
    const { run, neighbours, dc } = this;
    const hz = run.frequenciesHz[i];
    const reach = this.reachAt(hz);
    this.cause =
      this.outside(i, reach) ?? (dc && hz > dc.lowHz && hz < dc.highHz && this.isPeak(i) ? 'receiver-dc' : undefined);
    if (this.cause) return 0;
    const leakMw =
      run.skirt && run.binned
        ? windowLeakMw(run, run.skirt, i, reach)
        : gaussianLeakMw(run, i, neighbours) + (run.sparse ? 0 : edgeLeakMw(run, i, reach));
    const mirroredMw = run.iq ? imageMw(run, i, neighbours) : 0;
    const offsetMw = dcLeakMw(run, i);
    const benchMw = leakMw + mirroredMw + offsetMw;
    if (benchMw > run.powersMw[i] / 10)
      this.cause = offsetMw > benchMw / 2 ? 'receiver-dc' : leakMw > mirroredMw ? 'skirts' : 'receiver-image';
    return Math.max(run.powersMw[i] - benchMw, 0) / (this.hasWideSkirts ? slopeExcess(run, i) : 1);
  }

  /** Whether a point near a receiver's centre stands over the spectrum a little further out. */
  private isPeak(i: number): boolean {
    const { powersMw, rbwHz, stepHz, iq } = this.run;
    const apart = Math.ceil((7 * rbwHz) / stepHz);
    const [belowMw, aboveMw] = [powersMw[i - apart], powersMw[i + apart]];
    // The filters of a peak search are so wide that one side may already lie on the carrier, or beyond the search.
    if (iq?.kind === 'peak') return !(powersMw[i] <= belowMw && powersMw[i] <= aboveMw);
    return powersMw[i] > Math.sqrt(belowMw * aboveMw);
  }

  /** The band in which power counts against the requirement: all its filters, or on a raster the nearest one. */
  private reachAt(hz: number): Band {
    const { centres, stepHz, filter } = this.requirement;
    if (!stepHz || stepHz <= filter.bandwidthHz) return this.reach;
    const centreHz =
      centres.lowHz +
      stepHz * Math.round((Math.max(centres.lowHz, Math.min(hz, centres.highHz)) - centres.lowHz) / stepHz);
    return bandAround(centreHz, 2 * filterReachHz(filter));
  }

  private outside(i: number, { lowHz, highHz }: Band): Elsewhere | undefined {
    const { run, placeHz: halfHz } = this;
    const hz = run.frequenciesHz[i];
    const marginHz = halfHz + 8 * run.rbwHz;
    if (hz - marginHz > lowHz && hz + marginHz < highHz) return undefined;
    // A bucket beside a stronger one may hold only the flank of what that one holds.
    const { stepHz = 0, filter } = this.requirement;
    const isOnGappedRaster = stepHz > filter.bandwidthHz;
    if (
      run.sparse &&
      isOnGappedRaster &&
      mayReadHigh(run) &&
      [i - 1, i + 1].some((j) => run.powersMw[j] > run.powersMw[i])
    )
      return 'skirts';
    const offsetHz = run.sparse || (run.skirt && run.binned) ? 0 : originOffsetHz(run, i);
    const isFlank = Math.abs(offsetHz) > run.rbwHz / 2;
    if (!halfHz && !isFlank) return undefined;
    if (hz + offsetHz - halfHz >= lowHz && hz + offsetHz + halfHz <= highHz) return undefined;
    return halfHz ? 'resolution' : 'skirts';
  }
}
