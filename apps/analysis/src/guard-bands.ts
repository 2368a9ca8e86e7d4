// How wide a guard band does each interface need to keep a 5 MHz neighbour at or under −20 dBm?
import { formatFrequency, resolveLimits } from '@imt/core';
import { guardBandHz } from '@imt/harmonize';
import { draftProfiles } from '@imt/profiles';

for (const profile of draftProfiles) {
  const guardHz = guardBandHz(resolveLimits(profile, profile.typical), { bandwidthHz: 3.84e6, rollOff: 0.22 }, -20);
  console.log(profile.id.padEnd(16), guardHz === null ? 'none is enough' : formatFrequency(guardHz, 2));
}
