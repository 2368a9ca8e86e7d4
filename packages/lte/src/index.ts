export { limitsAt, resolveLimits } from '@imt/core';
export { lteUe } from './terminal';
