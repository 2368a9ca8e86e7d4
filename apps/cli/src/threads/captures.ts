import { type StoredSamples, segmentOf, storedSamples } from '@imt/formats';
import { openPass, type SharedPass, type Threads } from '@imt/measure';
import { type OpenFile, openFileOf, sourceOf } from '../files';
import { limitGarbage } from '../garbage';
import { holdBackCompiler } from './compiler';
import { MOST_THREADS } from './head-start';
import { share } from './pool';
import type { OpenJob } from './worker';

/** A pass over a capture, with the places of its samples in files that are open. */
export interface PassJob {
  plan: unknown;
  segments: (Omit<StoredSamples, 'source'> & { file: OpenFile })[];
}

// A shorter pass is over before another thread has started.
const FEWEST_SECTIONS = 6;
// Every thread needs its own list of the segments, and a longer one costs more than the thread gains.
const MOST_SEGMENTS = 5000;

function jobOf({ plan, segments }: SharedPass<unknown>): PassJob {
  if (segments.length > MOST_SEGMENTS) return { plan, segments: [] };
  const places = segments.map((segment) => {
    const stored = storedSamples(segment);
    const file = stored && openFileOf(stored.source);
    return file && { file, layout: stored.layout, extents: stored.extents };
  });
  return { plan, segments: places.every((place) => place !== undefined) ? places : [] };
}

/** The same sections, with the heap kept small between them. Tens of thousands of bursts leave much behind. */
function tidy<Result>(sections: Pick<SharedPass<Result>, 'count' | 'run'>): typeof sections {
  const run = (section: number): Promise<Result> => {
    limitGarbage();
    return sections.run(section);
  };
  return { count: sections.count, run };
}

/** Shares the passes over a long capture among the cores, where its samples lie plainly in a file. */
export const threads: Threads = {
  async *share(pass) {
    const job = jobOf(pass);
    const isShared = job.segments.length > 0 && pass.count >= FEWEST_SECTIONS;
    holdBackCompiler(isShared);
    try {
      yield* share({ ...tidy(pass), job, mostThreads: isShared ? MOST_THREADS : 1, mostWaiting: 16 });
    } finally {
      holdBackCompiler(false);
    }
  },
};

/** The same pass on another thread. Threads share their open files. */
export function openPassJob({ plan, segments }: PassJob): OpenJob {
  const own = segments.map(({ file, layout, extents }) => segmentOf(sourceOf(file), layout, extents));
  const sections = openPass(plan, own);
  return { ...tidy(sections), close: () => sections.close() };
}
