import { type Band, formatBand, formatFrequency, formatLevel } from '@imt/core';
import { acirDb, coexistence, guardBandHz } from '@imt/harmonize';
import type { Inputs } from '../files';
import type { PointFlags } from '../flags';
import { heading, loadLimits } from '../point';
import { labelled, print, printJson } from '../terminal';

export async function run(
  inputs: Inputs,
  flags: PointFlags & { victim: Band; rollOff?: number; acs?: number; target?: number },
): Promise<void> {
  const { limits } = await loadLimits(inputs, flags, 'typical');
  const { victim: band, rollOff, acs, target } = flags;
  const victim = { centreHz: (band.lowHz + band.highHz) / 2, bandwidthHz: band.highHz - band.lowHz, rollOff };
  const result = coexistence(limits, victim);
  const { powerDbm, toneDbm, aclrLimitDbm, impliedAclrDb, noLimit, overlapsChannel } = result;
  const worstDbm = Math.min(powerDbm ?? Infinity, aclrLimitDbm ?? Infinity);
  const acir =
    acs === undefined ? undefined : worstDbm < Infinity ? acirDb(limits.point.powerDbm - worstDbm, acs) : null;
  const guardHz =
    target === undefined
      ? undefined
      : guardBandHz(limits, victim, target, victim.centreHz < limits.point.carrierHz ? 'lower' : 'upper');
  if (flags.json)
    return printJson({
      profile: limits.profile,
      point: limits.point,
      victim,
      ...result,
      acirDb: acir,
      guardBandHz: guardHz,
      assumptions: limits.assumptions,
    });

  const line = (label: string, text: string | false): string[] => labelled(label, text ? [text] : []);
  print(
    `${heading(limits)}, into ${formatBand(band)}${rollOff ? ` (RRC ${rollOff})` : ''}`,
    '',
    ...line(
      'Noise',
      powerDbm === null
        ? `No bound: there is no limit at ${noLimit.map((each) => formatBand(each, 3)).join(', ')}.`
        : `${formatLevel(powerDbm)} on the limit everywhere, which implies an ACLR of ${formatLevel(impliedAclrDb ?? 0, 'dB')}.`,
    ),
    ...line('Tone', toneDbm !== null && `${formatLevel(toneDbm)} for the strongest single tone.`),
    ...line('ACLR', aclrLimitDbm !== null && `The profile's own ACLR limit holds it to ${formatLevel(aclrLimitDbm)}.`),
    ...line(
      'ACIR',
      typeof acir === 'number' && `${formatLevel(acir, 'dB')}, from ${formatLevel(worstDbm)} and an ACS of ${acs} dB.`,
    ),
    ...line(
      'Guard',
      guardHz !== undefined &&
        (guardHz === null
          ? `No guard band brings the noise down to ${target} dBm.`
          : `${formatFrequency(guardHz, 3)} from the channel's edge brings the noise down to ${target} dBm.`),
    ),
    ...labelled('Assumed', [
      ...(overlapsChannel ? ['The victim overlaps the channel, whose power is taken as evenly spread.'] : []),
      ...limits.assumptions,
    ]),
  );
}
