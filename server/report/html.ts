import { escapeXml } from '../../drawing/svg.js';

/** Markup. Whatever else goes into a page is text, and is escaped. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | false | undefined | readonly Content[];

export function element(tag: string, attributes: Readonly<Record<string, string>>, ...content: Content[]): Html {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escapeXml(value)}"`);
  return new Html(`<${tag}${written.join('')}>${markupOf(content)}</${tag}>`);
}

export function markupOf(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return content.split('\n').map(escapeXml).join('\n');
  return content instanceof Html ? content.markup : content.map(markupOf).join('');
}

export function code(text: string): Html {
  return element('code', {}, text);
}

export function paragraph(...content: Content[]): Html {
  return element('p', {}, content);
}

export function table(titles: readonly string[], rows: readonly (readonly Content[])[]): Html {
  const row = (tag: string, cells: readonly Content[]): Content => [
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell))),
    '\n',
  ];
  return element('table', {}, element('thead', {}, row('th', titles)), ...rows.map((cells) => row('td', cells)));
}
