import {
  formatFrequency,
  formatLevel,
  InputError,
  levelAt,
  type Profile,
  parseCarrier,
  parseDecibels,
  parsePower,
  resolveLimits,
} from '@imt/core';
import { writeProfile } from '@imt/formats';
import {
  type ComparisonPoint,
  compareProfiles,
  comparisonTable,
  conformity,
  conformityTable,
  costTable,
  describeMerge,
  envelopeProfile,
  type Harmonization,
  harmonize,
  mergeMarkdown,
  mergeSections,
  RULE_IDS,
  sharingSentences,
} from '@imt/harmonize';
import { draftProfiles } from '@imt/profiles';
import { type Content, htmlList, htmlTable, markup, overlayPlot, seriesOf } from '@imt/report';
import type { Chart } from './chart';
import { card, download, exportCard, folded } from './dom';
import { checkboxes, field, parsed, slider } from './fields';
import { allProfiles, loadProfileButton, profileNamed } from './profiles';
import type { Settings } from './settings';
import type { PageView } from './view';

const USUAL = draftProfiles.map(({ id }) => id);
const OUTCOMES = { conforms: '✓ conforms', silent: '? has gaps', exceeds: '✗' };

let last: { key: string; profiles: Profile[]; point: ComparisonPoint; result: Harmonization } | undefined;

/** The analysis for the settings, kept while only the zoom or the basis changes. */
function analysis(settings: Settings): NonNullable<typeof last> {
  if (settings.profiles === 'none') throw new InputError('Choose at least one interface.');
  const profiles = (settings.profiles?.split(',') ?? USUAL).map(profileNamed);
  const key = JSON.stringify([settings.carrier, settings.power, settings.tolerance]);
  if (
    last?.key === key &&
    profiles.length === last.profiles.length &&
    profiles.every((each, i) => each === last?.profiles[i])
  )
    return last;
  const point = {
    carrierHz: parsed(settings, 'carrier', parseCarrier),
    powerDbm: parsed(settings, 'power', parsePower),
  };
  last = {
    key,
    profiles,
    point,
    result: harmonize(profiles, { ...point, toleranceDb: parsed(settings, 'tolerance', parseDecibels) }),
  };
  return last;
}

function chartOf({ profiles, envelopes, point }: Harmonization, basis: 'noise' | 'tone'): Chart {
  const own = profiles.map(({ id, curves }, i) => ({ label: id, pieces: curves[basis], style: i }));
  const common = envelopes
    .filter((each) => each.basis === basis && profiles.length > 1)
    .map(({ kind, pieces }) => ({
      label: `${kind} envelope`,
      pieces,
      style: kind,
    }));
  const series = [...common, ...own].map(({ pieces, label, style }) => seriesOf(pieces, label, style));
  const readout = (hz: number): string =>
    own
      .map(({ label, pieces }) => {
        const piece = pieces.find(({ lowHz, highHz }) => lowHz <= hz && hz <= highHz);
        return `${label} ${piece ? levelAt(piece, hz).toFixed(1) : 'no limit'}`;
      })
      .join(' · ');
  return { plot: (view) => overlayPlot(series, basis, point.carrierHz, view), readout };
}

function matrix({ profiles, sharedRows }: Harmonization): Content {
  const rows = profiles.map(({ id }, i) => [
    `${i + 1}. ${id}`,
    ...sharedRows[i].map((count, k) =>
      k === i ? markup`<span class="hint">(${count})</span>` : count ? markup`<b>${count}</b>` : '·',
    ),
  ]);
  return [
    htmlTable([['Interface', ...profiles.map((_, i) => `#${i + 1}`)], ...rows]),
    markup`<p class="hint">How many of an interface's rows each other one has too. Its own number of rows is in brackets.</p>`,
  ];
}

function conformityCard(profiles: Profile[], powerDbm: number, chosen: string | undefined): Content {
  let details: Content;
  const rows = profiles.map((profile) => {
    const limits = resolveLimits(profile, { bandwidthHz: profile.channels[0].spacingHz, ...profile.typical, powerDbm });
    const cells = RULE_IDS.map((rule) => {
      const result = conformity(limits, rule);
      const key = `${profile.id} ${rule}`;
      if (key === chosen)
        details = markup`<h3>${profile.id} against ${result.rule.title}</h3><p class="hint">${result.rule.remark}</p>${htmlTable(conformityTable(result, limits.point.carrierHz))}`;
      const excess = (basis: string): string =>
        Math.max(
          0,
          ...result.exceedances.filter((each) => each.basis === basis).map(({ excessDb }) => excessDb),
        ).toFixed(1);
      const text =
        OUTCOMES[result.outcome] + (result.outcome === 'exceeds' ? ` ${excess('noise')} / ${excess('tone')} dB` : '');
      return markup`<button type="button" class="link ${result.outcome}" data-set="${String(new URLSearchParams({ rule: key }))}">${text}</button>`;
    });
    return [`${profile.id} at ${formatFrequency(limits.point.carrierHz)}`, ...cells];
  });
  return card('Conformity with regional rules', [
    markup`<p class="hint">The largest excess for noise / for a tone. Choose a cell for its ranges.</p>`,
    htmlTable([['Interface', ...RULE_IDS], ...rows]),
    details,
  ]);
}

export const harmonizeView: PageView = {
  controls() {
    const basis = markup`<div class="toolbar wide" role="group" aria-label="Basis"><button type="button" data-set="basis=noise">For noise</button><button type="button" data-set="basis=tone">For a tone</button></div>`;
    return [
      card(
        'Comparison',
        markup`<div class="fields">${field('carrier', 'one for all')}${field('power', 'typical')}${basis}${slider('tolerance', 'Merge tolerance', [0, 20, 0.5], 0, 'dB')}</div>`,
      ),
      card(
        'Interfaces',
        markup`<div class="fields interfaces">${checkboxes(
          'profiles',
          'Choose two to see them range by range',
          allProfiles().map(({ id }) => id),
          USUAL,
        )}${loadProfileButton}</div>`,
      ),
      exportCard({ merge: 'Merged text', strictest: 'Strictest envelope', loosest: 'Loosest envelope' }),
    ];
  },

  content(settings) {
    const { profiles, point, result } = analysis(settings);
    const { shared, differing } = sharingSentences(result);
    const { carrierHz, powerDbm, assumptions } = result.point;
    const counts = result.clauseCounts.map(({ clauses, toleranceDb }) => `${clauses} at ${toleranceDb} dB`).join(', ');
    return {
      top: card(
        `${profiles.length} interfaces at ${formatFrequency(carrierHz)} and ${formatLevel(powerDbm)}`,
        markup`<p id="merge-summary">${describeMerge(result.merge)}</p><p class="hint">Clauses by tolerance: ${counts}. ${assumptions.join(' ')}</p>`,
      ),
      chart: chartOf(result, settings.basis === 'tone' ? 'tone' : 'noise'),
      bottom: [
        profiles.length === 2 &&
          card(
            'Range by range: the second minus the first',
            htmlTable(comparisonTable(compareProfiles(profiles[0], profiles[1], point))),
          ),
        card(
          'The strictest envelope protects as each does. It tightens each limit by up to',
          htmlTable(costTable(result, 'strictest')),
        ),
        card(
          'All can meet the loosest envelope. It relaxes each limit by up to',
          htmlTable(costTable(result, 'loosest')),
        ),
        markup`<div class="pair">${card('What they share', matrix(result))}${card('In words', htmlList(shared))}</div>`,
        folded('Alike, but not the same', htmlList(differing)),
        conformityCard(profiles, powerDbm, settings.rule),
        folded(
          'The merge proposal',
          mergeSections(result.merge).map(({ title, table }) => markup`<h3>${title}</h3>${htmlTable(table)}`),
        ),
      ],
    };
  },

  actions: {
    export(settings, what) {
      const { profiles, point, result } = analysis(settings);
      if (what === 'loosest' || what === 'strictest')
        download(`${what}-envelope.json`, writeProfile(envelopeProfile(profiles, what, point)));
      else download('merged-annexes.md', mergeMarkdown(result.merge));
    },
  },
};
