import type { Option, Profile } from '@imt/core';
import type { CheckResult, WordedRemark } from '@imt/measure';
import { type Content, htmlList, type Markup, markup, measuredKinds } from '@imt/report';
import { problem } from '../dom';
import { field, fieldFor } from '../fields';
import { type KnownPoint, optionFields } from '../option-fields';
import { channelField } from '../profiles';

type Said = Pick<WordedRemark, 'message' | 'option' | 'options'>;

/** Puts the controls that mend a remark beside it, and each control on the page only once. */
export class Asks {
  private readonly offered = new Set<string>();

  constructor(
    private readonly profile: Profile,
    private readonly point: KnownPoint | undefined,
  ) {}

  /** The controls that some remarks name, and that have not been offered yet. */
  fields(remarks: readonly Said[]): Content {
    const isNew = (name: string): boolean => !this.offered.has(name) && Boolean(this.offered.add(name));
    const options = remarks.flatMap(({ option, options: own = [] }) => [option, ...own]);
    // A profile's own notes name its settings in plain words.
    const isNamed = ({ id, title }: Option): boolean =>
      remarks.some(
        ({ message }) =>
          message.includes(`“${title}”`) ||
          message.split(/“|setting /).some((rest, i) => i > 0 && /^[\w.-]*\w/.exec(rest)?.[0] === id),
      );
    const own = (this.profile.options ?? []).filter((option) => isNamed(option) && isNew(option.id));
    const controls = [
      ...options
        .flatMap((option) => fieldFor(option) ?? [])
        .filter(isNew)
        .map((name) => field(name)),
      ...(options.includes('bandwidthHz') && isNew('bandwidth') ? [channelField(this.profile)] : []),
      ...own.map((option) => optionFields([option], this.point)),
    ];
    return markup`${controls}`.text && markup`<div class="fields asks">${controls}</div>`;
  }

  /** A message that needs the user's attention. */
  alert(remark: Said, extra?: Content): Markup {
    return problem(remark.message, [this.fields([remark]), extra]);
  }

  /** Remarks as a list, with their controls under it. */
  list(remarks: readonly Said[]): Content {
    return remarks.length > 0 && [htmlList(remarks.map(({ message }) => message)), this.fields(remarks)];
  }
}

/** A button that leaves out the kinds of limit that stand between a check and its verdict, where some others do not. */
export function onlyButton({ verdict, results, remarks = [] }: CheckResult): Content {
  const measured = measuredKinds(results);
  const helps = results.some(({ kind }) => !measured.includes(kind)) || remarks.some(({ option }) => option === 'only');
  return (
    verdict === 'incomplete' &&
    measured.length > 0 &&
    helps &&
    markup`<button type="button" data-set="only=${measured.join()}">Judge only what was measured: ${measured.join(', ')}</button>`
  );
}
