export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** SVG as data: the webview makes DOM nodes of it and the exports make XML, so no name is ever read as markup. */
export interface Svg {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly (Svg | string)[];
}

export function svg(tag: string, attributes: Attributes = {}, children: readonly (Svg | string | false)[] = []): Svg {
  return { tag, attributes, children: children.filter((child) => child !== false) };
}

export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

export function moved(x: number, y: number, children: readonly (Svg | false)[], attributes: Attributes = {}): Svg {
  return svg('g', { ...attributes, transform: `translate(${round(x)} ${round(y)})` }, children);
}

export function toXml({ tag, attributes, children }: Svg): string {
  const written = Object.entries(attributes)
    .flatMap(([name, value]) => (value === undefined ? [] : ` ${name}="${escapeXml(String(value))}"`))
    .join('');
  if (children.length === 0) return `<${tag}${written}/>`;
  const content = children.map((child) => (typeof child === 'string' ? escapeXml(child) : toXml(child)));
  // A line break inside text would be drawn as a space.
  const gap = tag === 'svg' || tag === 'g' ? '\n' : '';
  return `<${tag}${written}>${gap}${content.join(gap)}${gap}</${tag}>`;
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Replaces what neither XML nor DOT can hold. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}
