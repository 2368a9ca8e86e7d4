/** HTML, SVG or XML that is safe to insert as it is. */
export class Markup {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** What a `markup` template takes. Anything but `Markup` is escaped, and an absent value leaves nothing. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === null || content === undefined) return '';
  // XML allows no control character but white space, not even as a reference.
  return String(content)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A template tag under which users' text stays text. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + render(contents[i - 1]) + part));
}

/** Cells under a first row of headings, as an HTML table. A heading that starts with `#` marks a column of numbers. */
export function htmlTable([headings, ...rows]: readonly (readonly Content[])[]): Markup {
  const align = (column: number): Content => String(headings[column]).startsWith('#') && markup` class="number"`;
  const head = headings.map(
    (heading, column) => markup`<th scope="col"${align(column)}>${String(heading).replace(/^#/, '')}</th>`,
  );
  const body = rows.map(
    (cells) => markup`<tr>${cells.map((cell, column) => markup`<td${align(column)}>${cell}</td>`)}</tr>`,
  );
  return markup`<div class="table"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}
