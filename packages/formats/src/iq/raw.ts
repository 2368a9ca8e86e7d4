import type { IqCapture } from '@imt/core';
import type { ByteSource } from '../source';
import { clipLevelOf, countSamples, type SampleType, segmentOf } from './samples';

const TYPES = {
  cf32: { kind: 'f', bits: 32 },
  cs16: { kind: 'i', bits: 16 },
  cs8: { kind: 'i', bits: 8 },
  cu8: { kind: 'u', bits: 8 },
} satisfies Record<string, SampleType>;
type RawFormat = keyof typeof TYPES;

const EXTENSIONS: [RegExp, RawFormat][] = [
  [/\.(cf32|fc32|cfile)$/i, 'cf32'],
  [/\.(cs16|sc16|ci16)$/i, 'cs16'],
  [/\.(cs8|sc8|ci8)$/i, 'cs8'],
  [/\.cu8$/i, 'cu8'],
];

/** The raw format that was named, or else that a file's extension names. Raw samples show nothing by their content. */
export function rawFormat(name: string, named: string | undefined): RawFormat | undefined {
  if (named) return Object.hasOwn(TYPES, named) ? (named as RawFormat) : undefined;
  return EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1];
}

export function readRaw(source: ByteSource, format: RawFormat): IqCapture {
  const layout = { type: TYPES[format] };
  const samples = countSamples(source.name, source.size, layout);
  return {
    type: 'iq',
    file: source.name,
    clipLevel: clipLevelOf(layout),
    segments: [segmentOf(source, layout, [{ offset: 0, samples }])],
  };
}
