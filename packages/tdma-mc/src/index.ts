export { limitsAt, resolveLimits } from '@imt/core';
export { tdmaMc } from './draft/profile';
export { dectEn300175 } from './published/profile';
