import { formatCitation, inTerms, type Terms } from '@imt/core';
import type { CheckResult, Result, WordedRemark } from '@imt/measure';
import { sweepAdvice } from './sweep-plan';

/** The first `most` items, and how many more there are. */
export function firstFew(items: string[], most: number): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** A result's reasons. One that was stored by an earlier version has only their text. */
function reasonsOf({ reasons, reason }: Result): Pick<WordedRemark, 'code' | 'message'>[] {
  const codeOf = (message: string): string =>
    /^Sweep /.test(message) ? 'unseen' : /dB over the limit\.$/.test(message) ? 'over-limit' : '';
  return reasons ?? (reason?.split(/(?<=\.) (?=[A-Z])/) ?? []).map((message) => ({ code: codeOf(message), message }));
}

/** Each sentence once, after the clauses of the results that it is said of. */
export function byClause(results: Result[], skipped: string[]): string[] {
  const clauses = new Map<string, Set<string>>();
  for (const result of results) {
    for (const { code, message } of reasonsOf(result))
      if (!skipped.includes(code))
        clauses.set(message, (clauses.get(message) ?? new Set()).add(formatCitation(result.citation)));
  }
  return [...clauses].map(([message, own]) => `${firstFew([...own], 3)}: ${message}`);
}

/** Of the reasons that ask for a lower noise floor, the strictest stands for all. The plan has each sweep's own. */
function withLowestFloor(results: Result[]): Result[] {
  const isNoise = ({ code }: WordedRemark): boolean => code === 'instrument-noise';
  const needed = ({ figures }: WordedRemark): number => Number(figures?.neededDbmPerHz ?? 0);
  const [lowest] = results.flatMap(({ reasons = [] }) => reasons.filter(isNoise)).sort((a, b) => needed(a) - needed(b));
  return results.map((result) => ({
    ...result,
    reasons: result.reasons?.map((each) => (isNoise(each) ? lowest : each)),
  }));
}

/** The kinds of limit of which every requirement was measured over its whole range. */
export function measuredKinds(results: readonly Result[]): Result['kind'][] {
  const open = results.filter(({ unseen, status }) => unseen.length > 0 || status === 'not-measured');
  return [...new Set(results.map(({ kind }) => kind))].filter((kind) => open.every((each) => each.kind !== kind));
}

/** Why each result was left open, and the sweeps that would settle them. */
export function nextStepsOf({ results, plan }: CheckResult, terms: Terms | undefined): string[] {
  // The plan says what to sweep, unless the result was stored without one. The want of a carrier is a remark of its own.
  const advice = byClause(withLowestFloor(results.filter(({ status }) => status !== 'fail')), [
    ...(plan ? ['unseen', 'width-unresolved'] : []),
    'without-carrier',
    'capture-too-narrow',
  ]);
  const rates = results.flatMap(({ reasons = [] }) => reasons.filter(({ code }) => code === 'capture-too-narrow'));
  const fastest = rates.sort((a, b) => Number(b.figures?.sampleRateHz) - Number(a.figures?.sampleRateHz)).slice(0, 1);
  const steps = [
    ...advice,
    ...fastest.map(({ message }) => message),
    ...(plan ? sweepAdvice(plan).map((step) => inTerms(step, terms)) : []),
  ];
  const covered = measuredKinds(results);
  if (covered.length > 0 && results.some(({ kind }) => !covered.includes(kind)))
    steps.push(inTerms(`To judge only what was measured, give {{only=${covered.join(',')}}}.`, terms));
  return steps;
}
