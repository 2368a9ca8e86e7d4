import { fromDb, limitsAt, type ResolvedLimits, resolveLimits, toDb } from '@imt/core';
import { coexistence, markdownTable } from '@imt/harmonize';
import { check, measurePower } from '@imt/measure';
import { findProfile } from '@imt/profiles';
import { synthesizeIq, synthesizeTrace } from '@imt/synth';
import recorded from '../campaign/counts.json' with { type: 'json' };
import { countRows } from '../campaign/present';
import { bullets, page } from './page';

/** What is checked, the expected and the computed figure, the error allowed in dB, and where the expected one comes from. */
export type Validation = [what: string, expected: number, computed: number, allowedDb: number, source: string];

function typical(id: string, powerDbm?: number): ResolvedLimits {
  const profile = findProfile(id);
  return resolveLimits(profile, { ...profile.typical, powerDbm: powerDbm ?? profile.typical.powerDbm });
}

function limitAt(id: string, offsetHz: number, powerDbm: number): number {
  const profile = findProfile(id);
  return limitsAt(profile, { ...profile.typical, powerDbm }, profile.typical.carrierHz + offsetHz)[0].limitDbm;
}

function limits(): Validation[] {
  const [wcdma, tdscdma] = ['NI RFmx WCDMA manual', 'NI RFmx TD-SCDMA manual'];
  const implied = (id: string, offsetHz: number): number => {
    const own = typical(id);
    return (
      coexistence(own, { centreHz: own.point.carrierHz + offsetHz, bandwidthHz: 3.84e6, rollOff: 0.22 })
        .impliedAclrDb ?? NaN
    );
  };
  return [
    ['Floor of Table 1.1 in 30 kHz, plus 1.5 dB (dBm)', -69.6, limitAt('cdma-ds', 3e6, -50) + 1.5, 0.05, wcdma],
    ['Floor of Table 1.1 in 1 MHz, plus 1.5 dB (dBm)', -54.3, limitAt('cdma-ds', 9e6, -50) + 1.5, 0.05, wcdma],
    ['Floor of Table 2.1 in 30 kHz (dBm)', -70.13, limitAt('cdma-mc-1x', 1.5e6, -50), 0.005, 'NI RFmx CDMA2k manual'],
    ['1.28 Mcps floor in 30 kHz (dBm)', -71.3, limitAt('utra-tdd-1.28-ue', 1e6, -50), 0.005, tdscdma],
    ['1.28 Mcps floor in 1 MHz (dBm)', -56.07, limitAt('utra-tdd-1.28-ue', 3e6, -50), 0.005, tdscdma],
    ['1.28 Mcps mask at 2.385 MHz (dBc)', -58.95, limitAt('utra-tdd-1.28-ue', 2.385e6, 21) - 21, 0.006, tdscdma],
    ...[-32, -54, -68, -71].map(
      (dbc, i): Validation => [
        `DECT channel ${i + 1} against 24 dBm (dBc)`,
        dbc,
        limitAt('tdma-mc', (i + 1) * 1.728e6, 24) - 24,
        0.05,
        "CITEL's guide to fixed wireless access",
      ],
    ),
    [
      'ACLR implied by Table 1.1 at 5 MHz (dB)',
      29.38,
      implied('cdma-ds', 5e6),
      0.01,
      'A separate numerical integration',
    ],
    [
      'ACLR implied by Table 1.1 at 10 MHz (dB)',
      42.73,
      implied('cdma-ds', 10e6),
      0.01,
      'A separate numerical integration',
    ],
    [
      'ACLR implied by the 43 dBm base-station mask at 10 MHz (dB)',
      50.16,
      implied('utra-fdd-bs', 10e6),
      0.01,
      '43 + 13 − 10 log 3.84',
    ],
  ];
}

async function measurements(): Promise<Validation[]> {
  const wcdma = typical('cdma-ds');
  const { carrierHz } = wcdma.point;
  const ideal = await check([synthesizeIq(wcdma, { samples: 2 ** 19 })], findProfile('utra-fdd-ue'), {
    carrierHz,
    only: ['mask'],
  });
  const tone = await check(
    [await synthesizeTrace(wcdma, { spurs: [{ offsetHz: 3e6, powerDbm: -20 }] })],
    findProfile('cdma-ds'),
    { carrierHz, only: ['mask'] },
  );
  const noise = await measurePower(synthesizeIq(wcdma, { noiseDbmPerHz: -100 }), [
    { lowHz: carrierHz + 5e6, highHz: carrierHz + 13e6 },
  ]);
  const dect = typical('tdma-mc');
  const bursts = await check(
    [synthesizeIq(dect, { spurs: [{ offsetHz: 3 * 1.728e6, powerDbm: -40 }] })],
    findProfile('tdma-mc'),
    { carrierHz: dect.point.carrierHz, only: ['aclr'] },
  );
  const third = bursts.adjacentChannels.find(({ offsetHz }) => offsetHz === 3 * 1.728e6);
  return [
    [
      'Loss of an ideal UTRA signal in its RRC filter (dB)',
      0.246,
      (ideal.carrierPowerDbm ?? NaN) - (ideal.referenceDbm ?? NaN),
      0.01,
      '3GPP TS 37.104, §3.1',
    ],
    [
      'A −20 dBm tone in 30 kHz, from a 10 kHz trace (dBm)',
      -20,
      tone.spurs[0].measuredDbm ?? NaN,
      0.05,
      'The tone as made',
    ],
    [
      'Noise of −100 dBm/Hz in 8 MHz, from IQ (dBm)',
      toDb(fromDb(-100) * 8e6),
      noise.bands[0].powerDb ?? NaN,
      0.1,
      '−100 + 10 log 8e6',
    ],
    ['A −40 dBm leak during DECT bursts, from IQ (dBm)', -40, third?.measuredDbm ?? NaN, 0.05, 'The tone as made'],
  ];
}

export async function validations(): Promise<Validation[]> {
  return [...limits(), ...(await measurements())];
}

function campaign(): string[] {
  const { firstSeed, total, byMethod, byMistake } = recorded;
  const table = (rows: string[][]): string =>
    markdownTable([rows[0].map((heading, i) => (i ? `#${heading}` : heading)), ...rows.slice(1)]);
  return [
    '## Whole benches',
    `\`npm run campaign -- ${total.benches} ${firstSeed}\` draws ${total.benches} [simulated benches](synthetic.md#the-campaign) over every built-in profile, checks each, and compares the verdict with the transmitter's known margin. With \`--record\` it saves the counts below. The test suite runs a slice of them.`,
    bullets([
      'A pass is false where the transmitter is more than 1 dB over a limit, or was not measured.',
      'A fail is false where it is more than 1 dB under every limit, or was switched off.',
      'A bench is decidable where it was measured properly and lies 3 dB or more from the limit. Fewer than 5% of those should be left undecided.',
    ]),
    table(countRows('Measurement', byMethod, total)),
    'The same benches, by what the operator got wrong:',
    table(countRows('Mistake', byMistake)),
    'The check was corrected against those benches, so their count flatters it. `npm run campaign -- 5000 20001` draws 5,000 others that had no part in that, and gives **2 false passes and 7 false fails**:',
    bullets([
      'One pass is for a tone 2.3 dB over, which fell between two points of one sweep and was absent from its repeat. The other is for a noise-like harmonic 6 dB over a peak limit, in so few bursts that the sweep caught no high peak of it.',
      'Three fails are read with a peak detector, two from a capture by a very noisy receiver, and two from a set with a 1 MHz sweep across the mask and a quick look with a sample detector. In each the transmitter is within 6 dB of the limit.',
    ]),
  ];
}

export async function validationPage(): Promise<string> {
  const rows = (await validations()).map(([what, expected, computed, allowedDb, source]) => [
    what,
    Number(expected.toFixed(3)),
    computed.toFixed(3),
    Number((computed - expected).toFixed(3)).toFixed(3),
    allowedDb,
    source,
  ]);
  return page('Validation', [
    'Each expected figure comes from a published document, a closed form or a separate calculation. A test fails if an error exceeds what is allowed. The signals in the last four rows are synthetic.',
    markdownTable([
      ['Check', '#Expected', '#Computed', '#Error', '#Allowed', 'Source of the expected figure'],
      ...rows,
    ]),
    campaign(),
    '## What else the tests establish',
    [
      '- Every printed row of every profile is pinned at its ends, with figures typed from its source.',
      '- A simulated analyzer, with seeded random spectra, RBW, spacing and detector, never gets a pass for a spectrum that fails by more than the allowance in [the method](method.md#how-it-is-tested).',
      '- The WebAssembly transform agrees with a direct float64 DFT, and its window leaks less than −100 dB.',
      '- On seeded random profiles, envelopes bound every member and touch one, a lossless merge expands to the original limits, and closed-form integrals match numerical ones.',
      '- Cut, shuffled and corrupted files give a result or an `InputError`, and nothing else.',
    ].join('\n'),
    'No result has been compared with a calibrated test system or an accredited laboratory.',
  ]);
}
