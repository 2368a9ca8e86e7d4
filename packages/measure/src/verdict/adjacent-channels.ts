import { fromDb, toDb } from '@imt/core';
import type { Remarks } from '../remarks/remarks';
import type { AdjacentChannel, Status } from '../result';
import { toRuns } from '../spectrum/runs';
import { boundsAt } from '../what-it-proves/bounds-at';
import { type Context, referenceOf } from '../what-it-proves/evidence';
import type { Levels } from '../what-it-proves/levels';
import { wholeCentres } from '../what-it-proves/slide';
import { type Power, powerThrough, sumOf } from '../what-was-measured/carrier-power';
import { isWhole } from '../what-was-measured/observation';
import { type Assessment, evidenceAt, failsAt, inDbm, isOver, readingAt, rounded } from './assessment';

type Figures = Omit<
  AdjacentChannel,
  'resultId' | 'offsetHz' | 'requiredDb' | 'status' | keyof ReturnType<typeof readingAt>
>;

function statusAt(levels: Levels, k: number): Status {
  if (failsAt(levels, k)) return 'fail';
  if (!levels.seen[k]) return 'not-measured';
  return isOver(levels.highRatio[k]) ? 'inconclusive' : 'pass';
}

/** The power in one channel and its ratio to the carrier: from the input that bounds them best, unless the one that was judged is surely worse. */
function figuresAt({ requirement, levels }: Assessment, k: number, { measured, options }: Context): Figures {
  const hz = levels.centresHz[k];
  const statedMw = fromDb(options.powerDbm ?? NaN);
  const candidates = levels.evidence.flatMap((evidence) => {
    const { run, reference } = evidence;
    const { lowHz, highHz } = wholeCentres(run, requirement);
    if (!isWhole(run) || run.noPass || hz < lowHz || hz > highHz) return [];
    const power = boundsAt(evidence, requirement, hz, options.uncertaintyDb);
    const inSet =
      run.scale.low === 1 && run.scale.high === 1
        ? { ...measured.total, estimate: measured.total.estimate || statedMw }
        : undefined;
    const carrier: Power | undefined = requirement.relative ? reference : run.total?.estimate ? run.total : inSet;
    return {
      evidence,
      power,
      carrier,
      scale: run.scale,
      least: (carrier?.low ?? 0) / power.high,
      most: power.high * run.scale.high,
    };
  });
  const [best] = candidates.sort((a, b) => b.least - a.least || a.most - b.most || 0);
  if (!best) return { aclrDb: null, aclrLowDb: null, aclrHighDb: null, levelDbm: null, lowDbm: null, highDbm: null };
  const judged = candidates.find(({ evidence }) => evidence === evidenceAt(levels, k));
  const isWorse = judged && (judged.carrier?.high ?? Infinity) / judged.power.low < best.least;
  const { power, carrier, scale, least } = isWorse ? judged : best;
  return {
    ...inDbm(power, scale),
    aclrDb: rounded(toDb((carrier?.estimate ?? NaN) / power.estimate)),
    aclrLowDb: rounded(toDb(least)),
    aclrHighDb: rounded(toDb((carrier?.high ?? Infinity) / power.low)),
  };
}

/** The ratio for a channel that lies in the outer edge of a capture, where it settles nothing but is worth having. */
function edgeRatioDb({ requirement }: Assessment, centreHz: number, context: Context, remarks: Remarks): number | null {
  const { filters = [] } = referenceOf(requirement, context) ?? {};
  const placed = { centreHz, filter: requirement.filter };
  for (const { iq, file } of filters.length ? context.measured.witnesses : []) {
    const [run] = iq?.withEdges ? toRuns(iq.withEdges) : [];
    const [adjacent, carrier] = [[placed], filters].map(
      (own) => run && sumOf(own.map((each) => powerThrough(run, each))),
    );
    if (!adjacent || !carrier) continue;
    remarks.add('figure-from-edge', {}, file);
    return rounded(toDb(carrier.estimate / adjacent.estimate));
  }
  return null;
}

/** The power in each adjacent channel that was measured. */
export function adjacentChannels(assessments: Assessment[], context: Context, remarks: Remarks): AdjacentChannel[] {
  const channels = assessments.flatMap((assessment) => {
    const { id, requirement, levels } = assessment;
    const { kind, power, relative, stepHz } = requirement;
    if (kind !== 'aclr' || power !== 'mean' || !(stepHz || levels.centresHz.length === 1)) return [];
    return [...levels.centresHz.entries()].flatMap(([k, centreHz]): AdjacentChannel[] => {
      const status = statusAt(levels, k);
      const figures = figuresAt(assessment, k, context);
      const aclrDb = status === 'not-measured' ? edgeRatioDb(assessment, centreHz, context, remarks) : figures.aclrDb;
      if (status === 'not-measured' && aclrDb === null) return [];
      const offsetHz = centreHz - context.limits.point.carrierHz;
      const requiredDb = relative ? -relative.limitDbc[0] : null;
      return [
        {
          resultId: id,
          offsetHz,
          ...readingAt(assessment, k),
          ...figures,
          aclrDb,
          requiredDb,
          status,
        },
      ];
    });
  });
  return channels.sort((a, b) => a.offsetHz - b.offsetHz);
}
