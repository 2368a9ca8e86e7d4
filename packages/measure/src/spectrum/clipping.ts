import { chunksOf } from '../iq/sample-reader';
import type { Tuning } from '../iq/stream';
import type { Analysis } from '../when/analyse';

// A few values at full scale are what scaling a waveform to fit its type leaves.
const CLIPPED_SHARE = 1e-4;
const SAMPLES_LOOKED_AT = 1 << 16;
// A waveform that repeats, or a constellation, reaches its largest value in only a few ways.
const FEWEST_WAYS = 16;

export function isClipped(share: number): boolean {
  return share > CLIPPED_SHARE;
}

/** The highest value of I or Q so far, how often it came, and the large values that the other part had then. */
interface Rail {
  level: number;
  count: number;
  others: Set<number>;
}

function raiseRail(rail: Rail, chunk: Float32Array): void {
  const level = chunk.reduce((highest, value) => Math.max(highest, value), rail.level);
  if (level > rail.level) Object.assign(rail, { level, count: 0, others: new Set() });
  for (let i = chunk.indexOf(level); i >= 0; i = chunk.indexOf(level, i + 1)) {
    rail.count++;
    if (Math.abs(chunk[i ^ 1]) > level / 3) rail.others.add(chunk[i ^ 1]);
  }
}

/**
 * The share of the values at a rail under the sample type's full scale, as a 12-bit converter has in 16 bits. A rail
 * holds I while Q goes on changing, where a saturated amplifier holds the magnitude.
 */
async function shareAtRail({ levels: [strongest] }: Analysis, { segments }: Tuning): Promise<number> {
  const [{ segment, start, end }] = strongest.whole;
  const stretch = { segment, start, end: Math.min(end, start + SAMPLES_LOOKED_AT) };
  const rail: Rail = { level: 0, count: 0, others: new Set() };
  for await (const chunk of chunksOf(segments, [stretch])) raiseRail(rail, chunk);
  // Only the upper rail was counted, and the lower one holds as many.
  return rail.others.size >= FEWEST_WAYS ? rail.count / (stretch.end - start) : 0;
}

/** The share of the I and Q values at which the receiver clipped. */
export async function clippedShareOf(analysis: Analysis, tuning: Tuning): Promise<number> {
  const share = analysis.envelope.clippedShare(analysis.levels[0].power);
  return isClipped(share) ? share : shareAtRail(analysis, tuning);
}
