export { limitsAt, resolveLimits } from '@imt/core';
export { cdmaTdd5MHz, cdmaTdd1600kHz } from './draft/profiles';
export { utraTddBs } from './published/base-station';
export { utraTddUe } from './published/terminal';
