export { limitsAt, resolveLimits } from '@imt/core';
export { cdmaDs } from './draft/profile';
export { utraFddBs } from './published/base-station';
export { utraFddUe } from './published/terminal';
