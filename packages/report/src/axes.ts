import { type Band, formatFrequency } from '@imt/core';

export interface Tick {
  value: number;
  label: string;
}

/** About `count` round numbers from `low` to `high`. */
export function roundSteps(low: number, high: number, count: number): number[] {
  const rough = (high - low) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(14)),
  );
}

/** A view that spans this much is drawn on a logarithmic axis. */
export function isLogarithmic({ lowHz, highHz }: Band): boolean {
  return lowHz > 0 && highHz / lowHz > 15;
}

/** The ticks of a frequency axis and its title. Near `originHz`, they are offsets from it. */
export function frequencyAxis(
  view: Band,
  originHz: number | undefined,
  count: number,
): { ticks: Tick[]; title: string } {
  const { lowHz, highHz } = view;
  if (isLogarithmic(view)) {
    const decades = Math.log10(highHz / lowHz);
    const values = Array.from({ length: 14 }, (_, n) =>
      (3 * decades <= count ? [1, 2, 5] : n % Math.ceil(decades / count) ? [] : [1]).map((factor) => factor * 10 ** n),
    ).flat();
    const label = (hz: number): string => (hz >= 1e9 ? `${hz / 1e9} GHz` : formatFrequency(hz));
    return {
      ticks: values.filter((hz) => hz >= lowHz && hz <= highHz).map((value) => ({ value, label: label(value) })),
      title: 'Frequency',
    };
  }
  const near = originHz !== undefined && Math.max(originHz - lowHz, highHz - originHz) < originHz / 8;
  const zeroHz = near ? originHz : 0;
  const ticks = roundSteps(lowHz - zeroHz, highHz - zeroHz, count).map((hz) => ({
    value: hz + zeroHz,
    label: `${near && hz > 0 ? '+' : ''}${Number((hz / 1e6).toFixed(7))}`,
  }));
  return { ticks, title: near ? `Offset from ${formatFrequency(zeroHz)} (MHz)` : 'Frequency (MHz)' };
}
