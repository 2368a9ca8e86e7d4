import { formatFrequency } from '@imt/core';
import type { Suggestion } from '@imt/measure';

const SETTING_NAMES: Record<string, string> = {
  readings: 'reading',
  settings: 'setting',
  timeoutS: 'timeout',
  noiseFloorDbmPerHz: 'noise-floor',
  noiseDbmPerHz: 'noise',
  spurs: 'spur',
};

/** The name that a library option has on the command line and in a link to the demo: `rbwHz` is `rbw`. */
export function settingName(option: string): string {
  if (Object.hasOwn(SETTING_NAMES, option)) return SETTING_NAMES[option];
  return option.replace(/(Hz|Dbm|Db)$/, '').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The frequencies and the kinds of limit that a suggestion sets, as a user would type them, by their `settingName`. */
export function typedOptions({ options }: Suggestion): Record<string, string> {
  const { carrierHz, carriers, bandwidthHz, txBand, centreHz, only } = options;
  const typed = (hz: number): string => formatFrequency(hz, 9).replace(' ', '');
  const list = carriers?.map((each) => [each.centreHz, each.bandwidthHz ?? []].flat().map(typed).join(':'));
  return {
    ...(list ? { carriers: list.join() } : { carrier: typed(carrierHz) }),
    ...(bandwidthHz && { bandwidth: typed(bandwidthHz) }),
    ...(txBand && { 'tx-band': `${typed(txBand.lowHz)}..${typed(txBand.highHz)}` }),
    ...(centreHz && { centre: typed(centreHz) }),
    ...(only && { only: only.join() }),
  };
}
