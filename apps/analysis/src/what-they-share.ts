// What do the annexes have in common, and how far could they merge?
import { describeMerge, harmonize, sharingSentences } from '@imt/harmonize';
import { draftProfiles } from '@imt/profiles';

const result = harmonize(draftProfiles);
console.log([...sharingSentences(result).shared, describeMerge(result.merge)].join('\n'));
