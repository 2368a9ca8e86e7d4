import { type Row, type Source, spuriousBoundaryHz } from '@imt/core';

/** The ids of the regional rules. */
export const RULE_IDS = ['sm329-a', 'sm329-b', 'fcc-22.917', 'fcc-24.238'] as const;
/** The id of a regional rule. */
export type RuleId = (typeof RULE_IDS)[number];

export interface Rule {
  title: string;
  source: Source;
  /** What the reader should know of how it is applied. */
  remark: string;
  /** The rule's rows for a channel spacing. Their transmit band is the licensed block. */
  rows(spacingHz: number): Row[];
}

const WHOLE_RANGE = { from: 9e3, to: 12.75e9 };

function sm329(spacingHz: number, below1GHz: Partial<Row>, above1GHz: Partial<Row>): Row[] {
  const within = { offsetHz: { from: spuriousBoundaryHz(spacingHz) }, wholeFilter: true };
  return [
    { frequencyHz: { from: 9e3, below: 150e3 }, bandwidthHz: 1e3, within, ...below1GHz },
    { frequencyHz: { from: 150e3, below: 30e6 }, bandwidthHz: 10e3, within, ...below1GHz },
    { frequencyHz: { from: 30e6, below: 1e9 }, bandwidthHz: 100e3, within, ...below1GHz },
    { frequencyHz: { from: 1e9, to: WHOLE_RANGE.to }, bandwidthHz: 1e6, within, ...above1GHz },
  ];
}

/** 43 + 10 log(P in W) dB below P is −13 dBm at any power. */
function fcc(spacingHz: number, below1GHzHz: number): Row[] {
  const within = { bandEdgeOffsetHz: { from: 1e6 }, wholeFilter: true };
  return [
    {
      bandEdgeOffsetHz: { from: 0, to: 1e6 },
      wholeFilter: true,
      bandwidthHz: Math.min(spacingHz / 100, 1e6),
      limitDbm: -13,
    },
    { frequencyHz: { from: WHOLE_RANGE.from, below: 1e9 }, within, bandwidthHz: below1GHzHz, limitDbm: -13 },
    { frequencyHz: { from: 1e9, to: WHOLE_RANGE.to }, within, bandwidthHz: 1e6, limitDbm: -13 },
  ];
}

const CATEGORY_A = { limitDbc: -70, floor: { limitDbm: -13 } };
const SM_329_REMARK =
  'It applies from 250% of the channel spacing outward, over the 9 kHz to 12.75 GHz that 3GPP uses.';
const FCC_REMARK =
  "It applies from the licensed block's edge. In the first 1 MHz its bandwidth is 1% of the emission bandwidth, for which the channel spacing stands in.";
const SM_329: Source = {
  document: 'ITU-R SM.329, as 3GPP TS 37.145-1 V18.4.0 and notes on SM.329-13 restate it',
  provenance: 'secondary',
};

export const RULES: Record<RuleId, Rule> = {
  'sm329-a': {
    title: 'SM.329 Category A',
    source: SM_329,
    remark: SM_329_REMARK,
    rows: (spacingHz) => sm329(spacingHz, CATEGORY_A, CATEGORY_A),
  },
  'sm329-b': {
    title: 'SM.329 Category B',
    source: SM_329,
    remark: SM_329_REMARK,
    rows: (spacingHz) => sm329(spacingHz, { limitDbm: -36 }, { limitDbm: -30 }),
  },
  'fcc-22.917': {
    title: 'FCC 22.917 (cellular)',
    source: { document: '47 CFR 22.917, as revised in 2021', provenance: 'primary' },
    remark: FCC_REMARK,
    rows: (spacingHz) => fcc(spacingHz, 100e3),
  },
  'fcc-24.238': {
    title: 'FCC 24.238 (broadband PCS)',
    source: { document: '47 CFR 24.238, as revised in 2021', provenance: 'primary' },
    remark: FCC_REMARK,
    rows: (spacingHz) => fcc(spacingHz, 1e6),
  },
};
