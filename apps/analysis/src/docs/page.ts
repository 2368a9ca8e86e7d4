/** A generated Markdown page from its blocks. */
export function page(title: string, blocks: (string | string[])[]): string {
  return `${[`# ${title}`, '<!-- Written by `npm run docs`. Edit apps/analysis/src/docs, not this file. -->', ...blocks.flat()].join('\n\n')}\n`;
}

export function bullets(sentences: string[]): string {
  return sentences.map((sentence) => `- ${sentence}`).join('\n');
}
