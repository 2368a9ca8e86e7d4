import { formatFrequency, formatLevel, resolveLimits } from '@imt/core';
import {
  coexistenceMatrix,
  coexistenceTables,
  commonLimitTable,
  conformity,
  conformityTable,
  describeClauseCounts,
  describeConformity,
  groupTable,
  interfaceTable,
  mergeSections,
  RULE_IDS,
  sharingSentences,
} from '@imt/harmonize';
import { type Content, htmlList, htmlTable, markup } from '@imt/report';
import { dataSet, type Settings } from '../settings';
import type { Analysis } from './analysis';

function sharing({ result }: Analysis): Content {
  const { shared, differing } = sharingSentences(result);
  const { commonMasks, interfaces, merge, point, groups, assumptions } = result;
  const counts = describeClauseCounts(result);
  return [
    commonMasks.map(
      (common) =>
        markup`<h3>One mask as strict as each tightens them by up to (dB over the printed ranges, for noise / for a tone)</h3>${htmlTable(commonLimitTable(common, interfaces))}${
          common.filterForFilter
            ? markup`<h3>The same, counting only limits on the same filter at the same centre</h3>${htmlTable(commonLimitTable(common.filterForFilter, interfaces))}`
            : ''
        }`,
    ),
    groups.length > 0 &&
      markup`<h3>Groups within ${merge.toleranceDb} dB of each other at ${formatLevel(point.powerDbm)}</h3>${htmlTable(groupTable(result))}`,
    shared.length > 0 && markup`<h3>Shared</h3>${htmlList(shared)}`,
    differing.length > 0 && markup`<h3>Alike, but not the same</h3>${htmlList(differing)}`,
    markup`<h3>Each on a carrier of its own</h3>${htmlTable(interfaceTable(result))}<p class="hint">Clauses by tolerance: ${counts}. ${assumptions.join(' ')}</p>`,
  ];
}

function rules({ profiles, result }: Analysis, settings: Settings): Content {
  const { powerDbm } = result.point;
  let ranges: Content;
  const rows = result.interfaces.map(({ id, label, carrierHz, spacingHz }, i) => {
    const limits = resolveLimits(profiles[i], { carrierHz, powerDbm, bandwidthHz: spacingHz });
    const cells = RULE_IDS.map((rule) => {
      const standing = conformity(limits, rule);
      const key = `${id} ${rule}`;
      if (key === settings.rule)
        ranges = markup`<h3>${label} against ${standing.rule.title}</h3><p>${describeConformity(standing, carrierHz)}</p><p class="hint">${standing.rule.remark}</p>${standing.outcome !== 'not-applicable' && htmlTable(conformityTable(standing, carrierHz))}`;
      return markup`<button type="button" class="link standing ${standing.outcome}" data-set="${dataSet({ rule: key })}">${describeConformity(standing)}</button>`;
    });
    return [`${label} on ${formatFrequency(carrierHz)}`, ...cells];
  });
  return [
    markup`<p class="hint">The largest excess at ${formatLevel(powerDbm)}, for noise / for a tone. For an FCC rule the channel is taken as the licensed block, which is the worst case. The rule with Annex 7 is derived. Choose a cell for its ranges.</p>`,
    htmlTable([['Interface', ...RULE_IDS], ...rows]),
    ranges,
  ];
}

function neighbours({ profiles, point }: Analysis): Content {
  const { method, tables } = coexistenceTables(coexistenceMatrix(profiles, point));
  return [
    markup`<p class="hint">${method}</p>`,
    tables.map(({ title, table }) => markup`<h3>${title}</h3>${htmlTable(table)}`),
  ];
}

function mergedText({ result }: Analysis): Content {
  return [
    markup`<p class="hint">These are the tables. The exported text also has the editor's notes and the list of departures.</p>`,
    mergeSections(result.merge).map(
      ({ title, table, notes = [] }) =>
        markup`<h3>${title}</h3>${htmlTable(table)}${notes.map((note) => markup`<p class="hint">${note}</p>`)}`,
    ),
  ];
}

const DETAILS: Record<string, [title: string, content: (analysis: Analysis, settings: Settings) => Content]> = {
  sharing: ['What they share', sharing],
  rules: ['Regional rules', rules],
  coexistence: ['Coexistence', neighbours],
  merge: ['The merged text', mergedText],
};

/** One kind of detail at a time, so that only what is seen is worked out while the slider moves. */
export function details(analysis: Analysis, settings: Settings): Content {
  const chosen = Object.keys(DETAILS).find((name) => name === settings.detail) ?? (settings.rule ? 'rules' : 'sharing');
  const tabs = Object.entries(DETAILS).map(
    ([detail, [title]]) =>
      markup`<button type="button" data-set="${dataSet({ detail })}" data-usual="${chosen}">${title}</button>`,
  );
  return markup`<section class="card" id="details"><div class="toolbar" role="group" aria-label="Detail">${tabs}</div>${DETAILS[chosen][1](analysis, settings)}</section>`;
}
