export { limitsAt, resolveLimits } from '@imt/core';
export { cdmaMc1x, cdmaMc3x } from './draft/profiles';
export { cdma2000Ms1x } from './published/mobile-station';
