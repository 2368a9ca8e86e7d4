/** Where bad input was found, and what mends it. */
export interface InputErrorDetails {
  /** The name of the file at fault. */
  file?: string;
  /** The place in that file, such as `line 12`, `sample 4096` or `tables[0].rows[2]`. */
  place?: string;
  /** The library option that mends it, such as `rbwHz`. The message names the matching flag. */
  option?: string;
}

/** Bad input or usage. The message names the file, the place and the cause, and is fit to show to a user. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The name of the file at fault. */
  readonly file: string | undefined;
  /** The place in that file. */
  readonly place: string | undefined;
  /** The library option that mends it. */
  readonly option: string | undefined;

  constructor(cause: string, details: InputErrorDetails = {}) {
    const where = [details.file, details.place].filter(Boolean).join(', ');
    super(where ? `${where}: ${cause}` : cause);
    this.file = details.file;
    this.place = details.place;
    this.option = details.option;
  }
}
