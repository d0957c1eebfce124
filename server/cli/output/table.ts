import { displayWidth, textOf, type Line, type Piece } from './terminal.js';

export type Alignment = 'left' | 'right' | 'centre';

/** Lines up the cells of `rows`. A column without an alignment goes to the left. */
export function table(rows: readonly (readonly Piece[])[], alignments: readonly Alignment[] = [], indent = ''): Line[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, displayWidth(textOf(cell)))));
  return rows.map((row) =>
    row.flatMap((cell, at) => {
      const slack = widths[at] - displayWidth(textOf(cell));
      const before = { left: 0, right: slack, centre: slack >> 1 }[alignments[at] ?? 'left'];
      return [(at === 0 ? indent : '  ') + ' '.repeat(before), cell, ' '.repeat(slack - before)];
    }),
  );
}
