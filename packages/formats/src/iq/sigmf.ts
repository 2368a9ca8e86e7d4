import { InputError, type IqCapture } from '@imt/core';
import * as v from 'valibot';
import type { ReadOptions } from '../file';
import { INPUT_LIMITS } from '../input-limits';
import { parseJson } from '../json';
import { allBytes, type ByteSource, baseName } from '../source';
import { decodeText } from '../text/decode';
import {
  bytesPerSample,
  clipLevelOf,
  countSamples,
  type Extent,
  pickChannel,
  type SampleLayout,
  type SampleType,
  segmentOf,
} from './samples';

const count = v.nullish(
  v.pipe(v.number(), v.safeInteger('expected a whole number'), v.minValue(0, 'expected 0 or more')),
);
const Metadata = v.object({
  global: v.object({
    'core:datatype': v.string(),
    'core:sample_rate': v.nullish(v.pipe(v.number(), v.finite(), v.gtValue(0, 'expected a sample rate above 0'))),
    'core:num_channels': v.nullish(
      v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(4096, 'expected at most 4096 channels')),
    ),
    'core:offset': count,
    'core:trailing_bytes': count,
    'core:dataset': v.nullish(v.string()),
    'core:metadata_only': v.nullish(v.boolean()),
    'core:extensions': v.fallback(v.array(v.object({ name: v.string(), optional: v.nullish(v.boolean()) })), []),
  }),
  captures: v.nullish(
    v.pipe(
      v.array(
        v.object({
          'core:sample_start': count,
          'core:global_index': count,
          'core:header_bytes': count,
          'core:frequency': v.nullish(v.pipe(v.number(), v.finite())),
        }),
      ),
      v.maxLength(INPUT_LIMITS.traces, `there are more than ${INPUT_LIMITS.traces} captures, which is the limit`),
    ),
    [],
  ),
  annotations: v.fallback(v.array(v.object({ 'core:sample_start': count, 'core:sample_count': count })), []),
});
type Metadata = v.InferOutput<typeof Metadata>;

function sampleType(file: string, datatype: string): SampleType {
  const match = /^([cr])(?:(f32|f64|[iu]32|[iu]16)_([lb])e|([iu]8)(?:_[lb]e)?)$/.exec(datatype.toLowerCase());
  const refuse = (cause: string): InputError =>
    new InputError(`the datatype "${datatype}" ${cause}`, { file, place: 'global.core:datatype' });
  if (!match)
    throw refuse(
      'is not known: SigMF has cf32, cf64, ci32, cu32, ci16 and cu16, each with _le or _be, and ci8 and cu8',
    );
  if (match[1] === 'r') throw refuse('is real, and a check needs complex (I and Q) samples');
  const name = match[2] ?? match[4];
  return {
    kind: name[0] as SampleType['kind'],
    bits: Number(name.slice(1)) as SampleType['bits'],
    bigEndian: match[3] === 'b',
  };
}

/** The captures as runs of extents. One that carries straight on from the last joins its run. */
function runsOf(
  { global, captures: listed }: Metadata,
  file: string,
  data: ByteSource,
  layout: SampleLayout,
): { centreHz?: number; extents: Extent[] }[] {
  const captures = listed.length ? listed : [{}];
  const offset =
    (captures[0]['core:sample_start'] ?? 0) >= (global['core:offset'] ?? 0) ? (global['core:offset'] ?? 0) : 0;
  const starts = captures.map((capture) => (capture['core:sample_start'] ?? offset) - offset);
  const headers = captures.reduce((sum, capture) => sum + (capture['core:header_bytes'] ?? 0), 0);
  const total = countSamples(data.name, data.size - headers - (global['core:trailing_bytes'] ?? 0), layout);
  const runs: { centreHz?: number; extents: Extent[] }[] = [];
  let [headerBytes, lastLost] = [0, 0];
  for (const [i, capture] of captures.entries()) {
    const place = `captures[${i}]`;
    if (i > 0 && starts[i] < starts[i - 1])
      throw new InputError('the captures are not in order of core:sample_start', { file, place });
    if (starts[i] >= total)
      throw new InputError(`the capture starts at sample ${starts[i]}, and the data has ${total}: it is cut off`, {
        file,
        place,
      });
    headerBytes += capture['core:header_bytes'] ?? 0;
    const centreHz = capture['core:frequency'] ?? undefined;
    const lost = (capture['core:global_index'] ?? starts[i] + lastLost) - starts[i];
    if (i === 0 || runs[runs.length - 1].centreHz !== centreHz || lost !== lastLost)
      runs.push({ centreHz, extents: [] });
    lastLost = lost;
    runs[runs.length - 1].extents.push({
      offset: headerBytes + starts[i] * bytesPerSample(layout),
      samples: Math.min(starts[i + 1] ?? total, total) - starts[i],
    });
  }
  return runs.filter(({ extents }) => extents.some(({ samples }) => samples > 0));
}

/** A SigMF recording, from its metadata. `file` names it in messages. */
export async function readSigmf(file: string, meta: ByteSource, options: ReadOptions): Promise<IqCapture> {
  const metadata = parseJson(file, decodeText(await allBytes(meta, INPUT_LIMITS.metadataBytes, 'metadata')), Metadata);
  const { global } = metadata;
  if (global['core:metadata_only'])
    throw new InputError('the recording is metadata only, and has no samples', { file });
  const required = global['core:extensions'].find(({ optional }) => optional === false);
  if (required)
    throw new InputError(`it cannot be read without the extension "${required.name}", which is not known`, {
      file,
      place: 'global.core:extensions',
    });
  const channels = global['core:num_channels'] ?? 1;
  const { channel, warnings } = pickChannel(file, channels, options.channel);
  const layout = { type: sampleType(file, global['core:datatype']), channels, channel };

  const dataName = global['core:dataset'] ?? baseName(meta.name).replace(/(\.[^.]*)?$/, '.sigmf-data');
  if (dataName !== baseName(dataName))
    throw new InputError('the dataset must be in the same folder, named with no path', {
      file,
      place: 'global.core:dataset',
    });
  const data = await options.openSibling?.(dataName);
  if (!data) throw new InputError(`its samples, ${dataName}, are not beside it`, { file, option: 'openSibling' });
  const segments = runsOf(metadata, file, data, layout).map(({ centreHz, extents }) =>
    segmentOf(data, layout, extents, centreHz),
  );
  const end = segments.reduce(
    (sum, { samples }) => sum + samples,
    (global['core:offset'] ?? 0) + (metadata.captures[0]?.['core:sample_start'] ?? 0),
  );
  if (metadata.annotations.some((each) => (each['core:sample_start'] ?? 0) + (each['core:sample_count'] ?? 0) > end)) {
    warnings.push('an annotation reaches past the last sample, so the data may be cut off.');
  }
  return {
    type: 'iq',
    file,
    sampleRateHz: global['core:sample_rate'] ?? undefined,
    clipLevel: clipLevelOf(layout),
    segments,
    warnings,
  };
}

/** The metadata of a SigMF recording of `cf32_le` samples at one centre frequency, as JSON text. */
export function writeSigmfMeta(sampleRateHz: number, centreHz: number, description: string): string {
  const global = {
    'core:datatype': 'cf32_le',
    'core:version': '1.2.5',
    'core:sample_rate': sampleRateHz,
    'core:description': description,
  };
  return `${JSON.stringify({ global, captures: [{ 'core:sample_start': 0, 'core:frequency': centreHz }], annotations: [] }, null, 2)}\n`;
}
