/**
 * How one front end names a library option: a flag on the command line, a field's label on a page. `value` is what to
 * set it to, where the sentence says.
 */
export type Terms = (option: string, value?: string) => string;

/** Something that the user should know about a result. It is data, so that each front end can word it in its own terms. */
export interface Remark {
  /** What kind of remark it is, such as `carrier-under-power`. A code stays the same when its wording changes. */
  code: string;
  /** `problem`: it keeps the verdict from being a pass. `warning`: check it. `assumption`: it was taken as true. */
  severity: 'problem' | 'warning' | 'assumption';
  /** The sentence, with each option marked as `{{rbwHz}}` or `{{only=mask}}`. `inTerms` words it. */
  template: string;
  /** The file that it is about. */
  file?: string;
  /** The library option that mends it. */
  option?: string;
  /** The figures that the sentence gives, with their units in their names. */
  figures?: Record<string, unknown>;
}

const OPTION_MARK = /\{\{(\w+)(?:=([^{}]*))?\}\}/g;

const libraryTerms: Terms = (option, value) => (value === undefined ? option : `${option} (${value})`);

/** A sentence with its marked options named in a front end's terms, or by default as the library names them. */
export function inTerms(template: string, terms: Terms = libraryTerms): string {
  return template.replace(OPTION_MARK, (_, option: string, value?: string) => terms(option, value));
}
