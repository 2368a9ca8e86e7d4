import { expect, test } from 'vitest';
import { runCampaign, runTrial, storyOf, UNDECIDED_GOAL } from '../../analysis/src/campaign/run';

test('a slice of the campaign has no false verdict, and decides nearly every proper bench', async () => {
  const wrong = [];
  const { total } = await runCampaign(54, 1, (trial) => trial.wrong === 'undecided' || wrong.push(storyOf(trial)));
  expect(wrong).toEqual([]);
  expect(total.decidable).toBeGreaterThan(15);
  // So few benches scatter about the share of a whole campaign.
  expect(total.undecided / total.decidable).toBeLessThan(3 * UNDECIDED_GOAL);
});

test('narrow noise that a peak detector shows as a tone fails with the advice to confirm it', async () => {
  const { results } = (await runTrial(6014)).result;
  expect(results.find(({ status }) => status === 'fail').reason).toContain('confirm it with an RMS detector');
});

test.each([
  ['a DC offset beside the carrier, under a peak limit', 4135, /dect.*DC of/],
  ['a tone that an ungated sample detector misses', 4204, /duty.*sample detector/],
  ['a carrier that an ungated sample detector mostly misses', 4614, /duty.*sample detector/],
  ['a peak trace behind the same forgotten pad as the rest', 4664, /FORGOTTEN PAD.*peak quick look/],
  ['an RBW as wide as the limit, on a steep shoulder', 5444, /regrowth margin 1\.6/],
  ['the flank of an excused tone in a peak bucket', 6084, /tone at 1857\.4 MHz.*peak quick look/],
  ['a harmonic that a peak detector shows as a tone', 6755, /harmonic.*peak quick look/],
  ["a terminal's short pulse a third of a slot before the rest", 7628, /a burst of 74 µs/],
  ['a short trace of single samples of noise', 8808, /sample detector/],
  ["single samples of a carrier's skirt", 9177, /a sample quick look/],
  ['the skirt of a strong DC offset', 9285, /off-tuned; DC of 1 dBm/],
  ['a tone in one of three bursts', 16_025, /one burst 3 dB stronger/],
  ['a coarse peak trace that seems to confirm the power behind a forgotten pad', 17_923, /FORGOTTEN PAD.*quick look/],
])('%s gives no false verdict', async (_, seed, story) => {
  const trial = await runTrial(seed);
  expect(storyOf(trial)).toMatch(story);
  expect(storyOf(trial)).toMatch(/^\d+ right/);
});
