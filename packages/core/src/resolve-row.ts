import { scaleBandwidth } from './decibels';
import { InputError } from './errors';
import { type Filter, filterReachHz } from './filter';
import type { Site } from './operating-point';
import type { ByPower, Profile, Region, Row, Side, Table } from './profile';
import { type Band, clip, interpolate, type Range, toRange } from './ranges';
import { centresIn, describeRegion, slopeVariableHz, splitAtOrigin } from './region';
import { type Line, type Requirement, reachOf } from './requirement';

/** A row's level at a total carrier power in dBm. */
export function levelAtPower(level: number | ByPower, powerDbm: number): number {
  if (typeof level === 'number') return level;
  const next = level.byPower.findIndex(([power]) => power > powerDbm);
  if (next <= 0) return (level.byPower.at(next) as number[])[1];
  return interpolate(...level.byPower[next - 1], ...level.byPower[next], powerDbm);
}

function powerSwing(table: Table, row: Row, level: number | ByPower, powerDbm: number): Requirement['powerSwingDb'] {
  if (row.when?.powerDbm || table.when?.powerDbm) return { down: Infinity, up: Infinity };
  const here = levelAtPower(level, powerDbm);
  const levels = typeof level === 'number' ? [level] : level.byPower.map(([, each]) => each);
  const down = table.validFor?.powerDbm ? Infinity : here - Math.min(...levels);
  const up = Math.max(...levels) - here;
  return down || up ? { down, up } : undefined;
}

function snapToRaster(range: Range, { raster }: Row, carrierHz: number): Range[] {
  if (!raster) return [range];
  const originHz = raster.origin === 'carrier' ? carrierHz : 0;
  const [low, high] = [range.lowHz, range.highHz].map((hz) => (hz - originHz) / raster.stepHz);
  const lowHz = originHz + raster.stepHz * (range.lowOpen ? Math.floor(low) + 1 : Math.ceil(low));
  const highHz = originHz + raster.stepHz * (range.highOpen ? Math.ceil(high) - 1 : Math.floor(high));
  return lowHz <= highHz ? [toRange({ from: lowHz, to: highHz })] : [];
}

function spanOf(row: Row, centres: Range, filter: Filter, point: Site): Band {
  const reach = reachOf({ centres, filter });
  const printed = centresIn([row], 0, point).find(
    (each) => each.lowHz <= centres.lowHz && centres.highHz <= each.highHz,
  );
  // A channel is printed as its centre, yet all of its filter has to be seen.
  if (!printed || printed.lowHz === printed.highHz || row.raster?.origin === 'carrier') return reach;
  return clip(reach, printed);
}

function sideOf({ lowHz, highHz }: Band, carrierHz: number): Side | null {
  if (highHz <= carrierHz && lowHz < carrierHz) return 'lower';
  return lowHz >= carrierHz && highHz > carrierHz ? 'upper' : null;
}

/** The requirements that one row of a profile makes for one carrier: one for each stretch of filter centres. */
export function resolveRow(
  profile: Profile,
  [tableIndex, rowIndex]: [number, number],
  point: Site,
  within?: Region,
): Requirement[] {
  const table = profile.tables[tableIndex];
  const row = table.rows[rowIndex];
  const { bandwidthHz, rollOff, slope, floor } = row;
  const refuse = (cause: string): InputError =>
    new InputError(cause, { file: profile.id, place: `tables[${tableIndex}].rows[${rowIndex}]` });
  const level = row.limitDbc ?? row.limitDbm;
  if (level === undefined) throw refuse('the row has neither limitDbm nor limitDbc');
  const filter = rollOff ? { bandwidthHz, rollOff } : { bandwidthHz };
  const reachHz = filterReachHz(filter);
  const powerDbm = table.totalPower ? point.totalDbm : point.powerDbm;
  const levelAt = (hz: number): number =>
    levelAtPower(level, powerDbm) +
    (slope ? (slope.dbPerMhz * (slopeVariableHz(row, reachHz, point, hz) - slope.fromHz)) / 1e6 : 0);
  if (floor && row.limitDbc === undefined) throw refuse('a floor belongs to a limit in dBc');
  const printed = describeRegion(row);

  return centresIn([row, row.within, table.within, within], reachHz, point)
    .flatMap((range) => (slope ? splitAtOrigin(range, row, point) : range))
    .flatMap((range) => snapToRaster(range, row, point.carrierHz))
    .map((centres, index) => {
      if (centres.highHz === Infinity) throw refuse('the row has no upper end');
      const line: Line = [levelAt(centres.lowHz), levelAt(centres.highHz)];
      const requirement: Requirement = {
        id: `${tableIndex}.${rowIndex}.${index}`,
        tableIndex,
        kind: table.kind,
        // V8 is slow to add fields after a spread.
        citation: { clause: table.clause, table: table.table, title: table.title, ...(table.source ?? profile.source) },
        row: printed,
        side: sideOf(centres, point.carrierHz),
        centres,
        span: spanOf(row, centres, filter, point),
        filter,
        power: table.power ?? 'mean',
        stepHz: row.raster?.stepHz,
        peakRbwHz: table.peakRbwHz,
        powerSwingDb: powerSwing(table, row, level, powerDbm),
        transients: table.transients ?? false,
        notes: [...(table.notes ?? []), ...(row.notes ?? [])],
      };
      if (row.limitDbc === undefined) requirement.absoluteDbm = line;
      else {
        const referenceDbm = table.reference ? point.powerDbm : point.referenceDbm;
        requirement.relative = { limitDbc: line, reference: table.reference ?? point.channel.reference, referenceDbm };
        if (floor) {
          const floorDbm = scaleBandwidth(floor.limitDbm, floor.bandwidthHz ?? bandwidthHz, bandwidthHz);
          requirement.absoluteDbm = [floorDbm, floorDbm];
        }
      }
      if (table.exceptions && row.exceptionDbm !== undefined) {
        requirement.exceptions = { count: table.exceptions, limitDbm: row.exceptionDbm };
      }
      return requirement;
    });
}
