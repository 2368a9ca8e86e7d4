import { InputError } from '@imt/core';
import { writeSigmfMeta, writeTrace } from '@imt/formats';
import { synthesizeIq, synthesizeTrace, type Tone } from '@imt/synth';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { writeFiles } from '../output';
import { loadLimits } from '../point';
import { labelled, print, withProgress } from '../terminal';

interface Flags extends PointFlags {
  output: string;
  backoff?: number;
  spur?: Tone[];
  noise?: number;
  samples?: number;
  seed?: number;
  rbw?: number;
}

export async function run(inputs: Inputs, flags: Flags): Promise<void> {
  const { profile, limits } = await loadLimits(inputs, flags, 'typical');
  const { carrierHz, powerDbm, bandwidthHz, state } = limits.point;
  if (state !== 'on') throw new InputError('a synthetic signal is for the on state');
  const options = {
    backoffDb: flags.backoff,
    spurs: flags.spur,
    noiseDbmPerHz: flags.noise,
    samples: flags.samples,
    seed: flags.seed,
  };
  let { output } = flags;
  let [description, extra] = ['', limits.bursty ? ' --gated' : ''];
  if (/\.csv$/i.test(output)) {
    const trace = await synthesizeTrace(limits, { ...options, rbwHz: flags.rbw });
    description = trace.description;
    await writeFiles(inputs, [[output, writeTrace(trace, description)]]);
  } else {
    const capture = synthesizeIq(limits, options);
    const [segment] = capture.segments;
    const isRaw = /\.(cf32|cfile)$/i.test(output);
    const stem = output.replace(/\.sigmf(-meta|-data)?$/i, '');
    description = capture.description;
    extra = ` --power ${powerDbm}dBm${isRaw ? ` --sample-rate ${capture.sampleRateHz}` : ''}`;
    output = isRaw ? output : `${stem}.sigmf-meta`;
    await withProgress((onProgress) => {
      async function* bytes(): AsyncIterable<Uint8Array> {
        let done = 0;
        for await (const chunk of segment.read()) {
          yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
          done += chunk.length / 2;
          onProgress(done / segment.samples);
        }
      }
      const meta = writeSigmfMeta(
        capture.sampleRateHz,
        carrierHz,
        `${description} A magnitude of 1 is ${capture.fullScaleDbm} dBm.`,
      );
      return writeFiles(
        inputs,
        isRaw
          ? [[output, bytes()]]
          : [
              [`${stem}.sigmf-data`, bytes()],
              [output, meta],
            ],
      );
    });
  }
  const kinds = ['mask', 'aclr'].filter((kind) => limits.requirements.some((each) => each.kind === kind));
  const choices = (['reading', 'setting'] as const).flatMap((kind) =>
    Object.entries(flags[kind] ?? {}).map((pair) => ` --${kind} ${pair.join('=')}`),
  );
  const more =
    (profile.channels.length > 1 ? ` --bandwidth ${bandwidthHz / 1e6}MHz` : '') +
    (flags.txBand ? ` --tx-band ${flags.txBand.lowHz}..${flags.txBand.highHz}` : '') +
    choices.join('');
  print(
    ...labelled('Wrote', [`${output}. ${description}`]),
    `Try      imt check ${output} --profile ${flags.profile} --carrier ${carrierHz / 1e6}MHz${extra}${more}${kinds.length ? ` --only ${kinds}` : ''}`,
  );
}
