import { InputError, type IqCapture } from '@imt/core';
import { INPUT_LIMITS } from '../input-limits';
import { ascii, type ByteSource, bytesAt } from '../source';
import { clipLevelOf, countSamples, type SampleType, segmentOf } from './samples';

const [PCM, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];

export function isWav(head: Uint8Array): boolean {
  return /^(RIFF|RF64)$/.test(ascii(head, 0, 4)) && ascii(head, 8, 12) === 'WAVE';
}

function sampleType(file: string, format: DataView): SampleType {
  const code = format.getUint16(0, true) === EXTENSIBLE ? format.getUint16(24, true) : format.getUint16(0, true);
  const [channels, bits] = [format.getUint16(2, true), format.getUint16(14, true)];
  if (channels !== 2)
    throw new InputError(
      `it has ${channels} channel${channels === 1 ? '' : 's'}, and IQ needs two: I on the left and Q on the right`,
      { file },
    );
  if (code === FLOAT && (bits === 32 || bits === 64)) return { kind: 'f', bits };
  if (code === PCM && (bits === 8 || bits === 16 || bits === 24 || bits === 32))
    return { kind: bits === 8 ? 'u' : 'i', bits };
  throw new InputError(`its datatype (format ${code}, ${bits} bits) is not PCM or floating point`, { file });
}

/** A two-channel WAV or RF64 file. SDR programs put the centre frequency in an `auxi` chunk. */
export async function readWav(source: ByteSource): Promise<IqCapture> {
  const file = source.name;
  const chunks = new Map<string, DataView>();
  for (let offset = 12, count = 0; offset + 8 <= source.size && count < INPUT_LIMITS.archiveMembers; count++) {
    const bytes = new Uint8Array(56);
    bytes.set(await bytesAt(source, offset, 56));
    const [id, size] = [ascii(bytes, 0, 4), new DataView(bytes.buffer).getUint32(4, true)];
    const start = offset + 8;
    const format = chunks.get('fmt ');
    if (id !== 'data' || !format) {
      // One program writes XML there instead.
      if (id !== 'auxi' || (size >= 36 && bytes[8] !== 0x3c)) chunks.set(id, new DataView(bytes.buffer, 8));
      offset = start + size + (size % 2);
      continue;
    }
    // A recorder that could not seek back leaves the size as 0 or all ones.
    const stated = size === 0xffffffff ? Number(chunks.get('ds64')?.getBigUint64(8, true) ?? 0) : size;
    const length = stated || source.size - start;
    if (start + length > source.size)
      throw new InputError(`it should have ${length} bytes of samples and has ${source.size - start}: it is cut off`, {
        file,
      });
    const layout = { type: sampleType(file, format) };
    const extent = { offset: start, samples: countSamples(file, length, layout) };
    const centreHz = chunks.get('auxi')?.getUint32(32, true) || undefined;
    return {
      type: 'iq',
      file,
      sampleRateHz: format.getUint32(4, true) || undefined,
      clipLevel: clipLevelOf(layout),
      segments: [segmentOf(source, layout, [extent], centreHz)],
    };
  }
  throw new InputError('the WAV file is cut off or damaged: it has no samples after a format chunk', { file });
}
