/** Content is text, or the lines of child elements. */
export function element(
  name: string,
  attributes: Readonly<Record<string, string | number>> = {},
  content: string | readonly string[] = [],
): string[] {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escape(String(value)).replaceAll('"', '&quot;')}"`,
  );
  const opening = `<${name}${written.join('')}`;
  if (typeof content === 'string') return [`${opening}>${escape(content)}</${name}>`];
  if (content.length === 0) return [`${opening}/>`];
  return [`${opening}>`, ...content.map((line) => `  ${line}`), `</${name}>`];
}

export function xmlDocument(root: readonly string[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.join('\n')}\n`;
}

function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
