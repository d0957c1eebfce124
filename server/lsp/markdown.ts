import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import type { ClientSupport } from './client-support.js';

/** Makes text, which may hold any name from the user's file, stand for itself in Markdown. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_{}[\]<>()#+\-!|~&]/g, '\\$&');
}

/** `.pn` text as a block. Its fence is longer than any run of backticks in a net. */
export function codeBlock(text: string): string {
  return ['````pn', text, '````'].join('\n');
}

/** `.pn` text within a sentence. */
export function inlineCode(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return line.includes('`') ? `\`\` ${line} \`\`` : `\`${line}\``;
}

/** The paragraphs in Markdown, or in plain text for an editor that cannot show it. Empty ones are left out. */
export function markup(paragraphs: readonly string[], { markdown }: ClientSupport): MarkupContent {
  const value = paragraphs.filter(Boolean).join('\n\n');
  return markdown ? { kind: MarkupKind.Markdown, value } : { kind: MarkupKind.PlainText, value: plainText(value) };
}

/** What the server writes: a code block, an escape, the two forms of inline code, and the marks of bold text. */
const MARKS = /^`{3,}\w*\n([^]*?)\n`{3,}$|\\(.)|`` (.*?) ``(?!`)|`(.*?)`|\*\*/gm;

function plainText(markdown: string): string {
  return markdown.replace(MARKS, (_, block, escaped, quoted, code) => block ?? escaped ?? quoted ?? code ?? '');
}
