import { InputError, type Profile, type ResolvedLimits } from '@imt/core';
import { writeSigmfMeta, writeTrace } from '@imt/formats';
import { type Allocation, type SyntheticCapture, synthesizeIq, synthesizeTrace, type Tone } from '@imt/synth';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { writeFiles } from '../output';
import { markedSamples } from '../output-kinds';
import { loadLimits } from '../point';
import { checkCommand, pathWord } from '../shell';
import { labelled, print, withProgress } from '../terminal';

interface Flags extends PointFlags {
  output: string;
  allocation?: Allocation;
  backoff?: number;
  spur?: Tone[];
  noise?: number;
  samples?: number;
  seed?: number;
  rbw?: number;
}

/** A file that was written, and the flags that `imt check` needs for what the file does not say. */
interface Written {
  file: string;
  description: string;
  flags: string[];
}

const STDOUT = ['-', '/dev/stdout'];

async function writeCapture(inputs: Inputs, capture: SyntheticCapture, output: string): Promise<Written> {
  const { description, sampleRateHz, fullScaleDbm, segments } = capture;
  const [{ read, samples, centreHz = 0 }] = segments;
  const isRaw = STDOUT.includes(output) || /\.(cf32|cfile)$/i.test(output);
  const stem = output.replace(/\.sigmf(-meta|-data)?$/i, '');
  const file = isRaw ? output : `${stem}.sigmf-meta`;
  await withProgress((onProgress) => {
    async function* bytes(): AsyncIterable<Uint8Array> {
      let done = 0;
      for await (const chunk of read()) {
        yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
        done += chunk.length / 2;
        onProgress(done / samples);
      }
    }
    if (isRaw) return writeFiles(inputs, [[file, markedSamples(bytes())]]);
    const meta = writeSigmfMeta(sampleRateHz, centreHz, `${description} A magnitude of 1 is ${fullScaleDbm} dBm.`);
    return writeFiles(inputs, [
      [`${stem}.sigmf-data`, bytes()],
      [file, meta],
    ]);
  });
  return { file, description, flags: isRaw ? ['--sample-rate', `${sampleRateHz}`] : [] };
}

/** The flags that give `imt check` the same operating point, but for the power. */
function pointWords(profile: Profile, { point, carriers }: ResolvedLimits, flags: Flags): string[] {
  const mhz = (hz: number): string => `${hz / 1e6}MHz`;
  const severalWidths = profile.channels.length > 1;
  const listed = carriers.map(
    ({ centreHz, channel }) => mhz(centreHz) + (severalWidths ? `:${mhz(channel.spacingHz)}` : ''),
  );
  return [
    ...['--profile', flags.profile],
    ...(flags.station ? ['--station', flags.station] : []),
    ...(carriers.length > 1 ? ['--carriers', listed.join()] : ['--carrier', mhz(point.carrierHz)]),
    ...(carriers.length === 1 && severalWidths ? ['--bandwidth', mhz(point.bandwidthHz)] : []),
    ...(flags.txBand ? ['--tx-band', `${flags.txBand.lowHz}..${flags.txBand.highHz}`] : []),
    ...(['reading', 'setting'] as const).flatMap((kind) =>
      Object.entries(flags[kind] ?? {}).flatMap((pair) => [`--${kind}`, pair.join('=')]),
    ),
  ];
}

export async function run(inputs: Inputs, flags: Flags): Promise<void> {
  const { profile, limits } = await loadLimits(inputs, flags, 'typical');
  if (limits.point.state !== 'on') throw new InputError('a synthetic signal is for the on state');
  const { output, allocation, samples, seed } = flags;
  const options = {
    allocation,
    backoffDb: flags.backoff,
    spurs: flags.spur,
    noiseDbmPerHz: flags.noise,
    samples,
    seed,
  };
  const isTrace = /\.csv$/i.test(output);
  let written: Written;
  if (isTrace) {
    const trace = await synthesizeTrace(limits, { ...options, rbwHz: flags.rbw });
    await writeFiles(inputs, [[output, writeTrace(trace, trace.description)]]);
    written = { file: output, description: trace.description, flags: limits.bursty ? ['--gated'] : [] };
  } else written = await writeCapture(inputs, synthesizeIq(limits, options), output);

  const kinds = ['mask', 'aclr'].filter((kind) => limits.requirements.some((each) => each.kind === kind));
  const words = [
    STDOUT.includes(output) ? '-' : pathWord(written.file),
    ...pointWords(profile, limits, flags),
    // A trace gives its own power, but not the rated one.
    ...(!isTrace || profile.ratedPower ? ['--power', `${limits.point.powerDbm}dBm`] : []),
    ...written.flags,
    ...(kinds.length ? ['--only', kinds.join()] : []),
  ];
  print(...labelled('Wrote', [`${written.file}. ${written.description}`]), `Try      ${checkCommand(words)}`);
}
