import { plainText, tokenWords } from '../../drawing/marking-label.js';
import type { MarkingId } from '../../drawing/subjects.js';
import { button, h, notation } from './dom.js';
import type { CoverTable } from '../../server/lsp/protocol.js';

const CAPTIONS = {
  forbidding: 'Cover table of the forbidding form: over-states against critical markings',
  enabling: 'Cover table of the enabling form: over-states against sound markings',
};

/** Markings with more places than this are numbered in the heading, and spelled out in its tooltip. */
const MOST_PLACES = 6;

/** Tables 1 and 2 of the paper: a tick where an over-state covers a marking. */
export function coverTable(
  { form, columns, rows, remarks }: CoverTable,
  onMarking: (id: MarkingId) => void,
): HTMLElement {
  const numbered = columns.some(({ tokens }) => tokens.length > MOST_PLACES);
  const headings = columns.map(({ id, tokens }, index) => {
    const attributes = { class: 'link', title: plainText(tokenWords(tokens)) };
    return h(
      'th',
      { scope: 'col' },
      button(numbered ? String(index + 1) : notation(tokens), () => onMarking(id), attributes),
    );
  });
  const tick = (ticked: boolean): HTMLElement => h('td', {}, ticked && '✓');
  const body = rows.map(({ overState, covers, chosen }) =>
    h(
      'tr',
      { class: chosen && 'chosen' },
      h('th', { scope: 'row' }, notation(overState)),
      tick(chosen),
      ...covers.map(tick),
    ),
  );
  const head = h('tr', {}, h('th', { scope: 'col' }, 'Over-state'), h('th', { scope: 'col' }, 'Choice'), ...headings);
  const table = h('table', { 'aria-label': CAPTIONS[form] }, h('thead', {}, head), h('tbody', {}, ...body));
  return h(
    'section',
    { class: `cover ${form}` },
    h('h3', {}, CAPTIONS[form]),
    rows.length > 0 && h('div', { class: 'scroller' }, table),
    h('p', {}, remarks.join(' ')),
  );
}
