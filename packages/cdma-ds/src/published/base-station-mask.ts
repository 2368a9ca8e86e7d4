import type { ByPower, Condition, Row, Source, Table } from '@imt/core';
import { inBands, RRC } from './common';

export const TS_37_105: Source = { document: '3GPP TS 37.105 V18.3.0', provenance: 'primary' };
export const TS_37_145: Source = { document: '3GPP TS 37.145-1 V18.4.0', provenance: 'primary' };

/** The four power ranges join up: flat below 31 dBm, then P + `addedDb` as far as `topDbm`, then flat again. */
function ratedPlus(addedDb: number, topDbm: number): ByPower {
  return { byPower: [31, topDbm].map((powerDbm) => [powerDbm, powerDbm + addedDb]) };
}

/** A row that runs out to 12.5 MHz, or to the edge of the transmit band where that is further. */
function outToBandEdge(fromHz: number, row: Row): Row[] {
  return [
    { ...row, offsetHz: { from: fromHz, below: 12.5e6 } },
    { ...row, offsetHz: { from: 12.5e6 }, bandEdgeOffsetHz: { below: 0 } },
  ];
}

function maskRows(toleranceDb: number): Row[] {
  return [
    { offsetHz: { from: 2.515e6, below: 2.715e6 }, bandwidthHz: 30e3, limitDbm: ratedPlus(-53 + toleranceDb, 39) },
    {
      offsetHz: { from: 2.715e6, below: 3.515e6 },
      bandwidthHz: 30e3,
      limitDbm: ratedPlus(-53, 39),
      slope: { dbPerMhz: -15, fromHz: 2.715e6 },
    },
    { offsetHz: { from: 3.515e6, below: 4e6 }, bandwidthHz: 30e3, limitDbm: ratedPlus(-65 + toleranceDb, 39) },
    { offsetHz: { from: 4e6, below: 8e6 }, bandwidthHz: 1e6, limitDbm: ratedPlus(-52 + toleranceDb, 39) },
    ...outToBandEdge(8e6, { bandwidthHz: 1e6, limitDbm: ratedPlus(-56 + toleranceDb, 43) }),
  ];
}

const MINIMUM: Condition = { options: { 'test-tolerance': ['off'] } };
const TEST: Condition = { options: { 'test-tolerance': ['on'] } };

export const masks: Table[] = [
  {
    table: '6.6.4.3.2-1 to -4',
    title: 'Spectrum emission mask',
    clause: '§6.6.4.3.2',
    kind: 'mask',
    when: MINIMUM,
    rows: maskRows(0),
  },
  {
    table: '6.6.4.5.2.1-1 to -7',
    title: 'Spectrum emission mask, test limits',
    clause: '§6.6.4.5.2.1',
    source: TS_37_145,
    kind: 'mask',
    when: TEST,
    notes: ['sloped-test-limit'],
    rows: maskRows(1.5),
  },
  {
    table: '6.6.4.3.2-5 to -7',
    title: 'Extra mask limits by band',
    clause: '§6.6.4.3.2',
    kind: 'mask',
    rows: [
      {
        offsetHz: { from: 2.515e6, below: 3.515e6 },
        bandwidthHz: 30e3,
        limitDbm: -15,
        when: inBands('II', 'IV', 'X', 'XXV', 'V', 'XXVI'),
      },
      {
        offsetHz: { from: 2.515e6, below: 2.615e6 },
        bandwidthHz: 30e3,
        limitDbm: -13,
        when: inBands('XII', 'XIII', 'XIV'),
      },
      ...outToBandEdge(4e6, { bandwidthHz: 1e6, limitDbm: -13, when: inBands('II', 'IV', 'X', 'XXV') }),
      ...outToBandEdge(3.55e6, { bandwidthHz: 100e3, limitDbm: -13, when: inBands('V', 'XXVI') }),
      ...outToBandEdge(2.65e6, { bandwidthHz: 100e3, limitDbm: -13, when: inBands('XII', 'XIII', 'XIV') }),
    ],
  },
];

const ACLR_ALTERNATIVES: [dbmPerMhz: number, Condition['options']][] = [
  [-13, { class: ['wide-area'], category: ['a'] }],
  [-15, { class: ['wide-area'], category: ['b'] }],
  [-25, { class: ['medium-range'] }],
  [-32, { class: ['local-area'] }],
];

function aclrRows(firstDbc: number, secondDbc: number): Row[] {
  return ACLR_ALTERNATIVES.flatMap(([limitDbm, options]) => {
    const shared = { ...RRC, floor: { limitDbm, bandwidthHz: 1e6 }, when: { options } };
    return [
      { offsetHz: { at: 5e6 }, limitDbc: firstDbc, ...shared },
      { offsetHz: { at: 10e6 }, limitDbc: secondDbc, ...shared },
    ];
  });
}

const ACLR = { table: '6.6.3.5.4.1-1', clause: '§6.6.3.5', kind: 'aclr' } as const;

export const aclr: Table[] = [
  {
    ...ACLR,
    title: 'ACLR, less the test tolerance',
    source: { ...TS_37_145, provenance: 'derived' },
    when: MINIMUM,
    notes: ['aclr-minimum'],
    rows: aclrRows(-45, -50),
  },
  { ...ACLR, title: 'ACLR, test limits', source: TS_37_145, when: TEST, rows: aclrRows(-44.2, -49.2) },
];
