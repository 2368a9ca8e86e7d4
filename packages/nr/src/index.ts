export { limitsAt, resolveLimits } from '@imt/core';
export { nrUe } from './terminal';
