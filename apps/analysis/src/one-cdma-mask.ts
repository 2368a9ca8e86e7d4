// What would one mask cost the three 5 MHz CDMA interfaces, at low and at full power?
import { costTable, harmonize, markdownTable } from '@imt/harmonize';
import { findProfile } from '@imt/profiles';

const profiles = ['cdma-ds', 'cdma-mc-3x', 'cdma-tdd-5mhz'].map(findProfile);
for (const powerDbm of [0, 24]) {
  console.log(`\nAt ${powerDbm} dBm, the strictest envelope tightens each by up to:\n`);
  console.log(markdownTable(costTable(harmonize(profiles, { powerDbm }), 'strictest')));
}
