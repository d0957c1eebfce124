/** The layout of generated text. */

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

const WRAP_AFTER = 90;

/** Breaks a long statement before its operators: some compilers limit the length of a line. */
export function wrapStatement(statement: string): string[] {
  const lines: string[] = [];
  for (const piece of statement.split(/ (?=(?:AND|OR|&&|\|\||\+) )/)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + piece.length < WRAP_AFTER) lines[last] += ` ${piece}`;
    else lines.push(piece);
  }
  return [lines[0], ...indent(lines.slice(1))];
}

const LONGEST_COMMENT = 200;

/** Leaves nothing that opens or closes a comment, a pragma or a trigraph, or that continues a line. */
export function commentText(text: string): string {
  const short = text.length > LONGEST_COMMENT ? `${text.slice(0, LONGEST_COMMENT)}...` : text;
  return short.replace(/[^\p{L}\p{M}\p{N} -~]|[\\{}]/gu, '_').replace(/[(/](?=[*/])|\*(?=[)/])|\?(?=\?)/g, '$& ');
}

/** Indented lines as text, each with its line break. */
export function block(lines: readonly string[]): string {
  return indent(lines)
    .map((line) => `${line}\n`)
    .join('');
}
