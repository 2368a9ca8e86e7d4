export { limitsAt, resolveLimits } from '@imt/core';
export { tdmaSc200kHz, tdmaSc1600kHz } from './draft/profiles';
