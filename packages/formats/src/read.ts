import { InputError, type IqCapture } from '@imt/core';
import type { MeasurementFile, ReadOptions } from './file';
import { INPUT_LIMITS } from './input-limits';
import { rawFormat, readRaw } from './iq/raw';
import { readRsIq } from './iq/rs-iq';
import { readSigmf } from './iq/sigmf';
import { isTarHeader, tarMembers } from './iq/tar';
import { isWav, readWav } from './iq/wav';
import { readText } from './read-text';
import { allBytes, ascii, type ByteSource, baseName, bytesAt } from './source';
import { decodeText, looksLikeText } from './text/decode';

function iqFile(file: string, format: string, ...measurements: IqCapture[]): MeasurementFile {
  return { file, format, measurements, relation: 'parts' };
}

async function readArchive(source: ByteSource, options: ReadOptions): Promise<MeasurementFile> {
  const file = source.name;
  const members = await tarMembers(source);
  const beside = ({ name }: ByteSource): ReadOptions => {
    const folder = name.slice(0, -baseName(name).length);
    return { ...options, openSibling: async (sibling) => members.find((member) => member.name === folder + sibling) };
  };
  const metas = members.filter(({ name }) => /\.sigmf-meta$/i.test(name));
  const recordings: IqCapture[] = [];
  for (const meta of metas)
    recordings.push(await readSigmf(metas.length > 1 ? `${file}#${meta.name}` : file, meta, beside(meta)));
  if (recordings.length) return iqFile(file, 'sigmf-archive', ...recordings);
  const xml = members.find(({ name }) => /\.xml$/i.test(name));
  if (xml) return iqFile(file, 'rs-iq-tar', await readRsIq(file, xml, beside(xml)));
  throw new InputError('this tar archive holds neither a SigMF recording nor the XML of an iq.tar file', { file });
}

/** The name of the metadata that goes with a file of samples, where its name says that it has some. */
function metadataName(name: string): string | undefined {
  const base = baseName(name);
  const metadata = base
    .replace(/\.sigmf-data$/i, '.sigmf-meta')
    .replace(/\.(complex|polar)\.\d+ch\.(int|float)\d+$/i, '.xml');
  return metadata === base ? undefined : metadata;
}

async function readWorkbook(source: ByteSource, options: ReadOptions): Promise<MeasurementFile> {
  const bytes = await allBytes(source, INPUT_LIMITS.workbookBytes, 'a workbook');
  // Loaded on demand, because it is larger than all the other readers together.
  const { workbookText } = await import('./text/workbook');
  const { text, warning } = await workbookText(source.name, bytes);
  const read = readText(source.name, new TextEncoder().encode(text), options);
  if (warning) for (const each of read.measurements) each.warnings = [...(each.warnings ?? []), warning];
  return read;
}

/**
 * Reads an analyzer export or an IQ recording, recognised by its content; only raw samples go by their extension.
 * IQ samples are not read until they are measured. Throws an `InputError` that names the file, the place and the cause.
 */
export async function readMeasurementFile(source: ByteSource, options: ReadOptions = {}): Promise<MeasurementFile> {
  const file = source.name;
  if (source.size === 0) throw new InputError('the file is empty', { file });
  const metadata = options.format ? undefined : metadataName(file);
  if (metadata) {
    const sibling = await options.openSibling?.(metadata);
    if (sibling) return readMeasurementFile(sibling, options);
    throw new InputError(`its metadata, ${metadata}, is not beside it. To read it as raw samples, give --format`, {
      file,
      option: 'openSibling',
    });
  }
  const head = await bytesAt(source, 0, 4096);
  if (isWav(head)) return iqFile(file, 'wav', await readWav(source));
  if (isTarHeader(head)) return readArchive(source, options);
  const raw = rawFormat(file, options.format);
  if (raw) return iqFile(file, raw, readRaw(source, raw));

  const magic = ascii(head, 0, 4);
  if (magic === 'PK\x03\x04') return readWorkbook(source, options);
  if (magic.startsWith('\x1f\x8b\x08') || magic === '\xfd7zX')
    throw new InputError('the file is compressed: unpack it first', { file });
  if (magic === '\xd0\xcf\x11\xe0')
    throw new InputError('this is an old Excel workbook: save it as xlsx or CSV', { file });
  if (!looksLikeText(head)) {
    throw new InputError(
      'this is no format that is known. If it holds raw IQ samples, give --format cf32, cs16, cs8 or cu8',
      { file, option: 'format' },
    );
  }
  const start = decodeText(head).trimStart();
  if (start.startsWith('{')) return iqFile(file, 'sigmf', await readSigmf(file, source, options));
  if (start.includes('<RS_IQ_TAR_FileFormat')) return iqFile(file, 'rs-iq-tar', await readRsIq(file, source, options));
  return readText(file, await allBytes(source, INPUT_LIMITS.textBytes, 'a text file'), options);
}
