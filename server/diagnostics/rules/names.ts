/** Names in generated code that could have someone wire the wrong pin. */
import type { NameFlaw } from '../../engine/results.js';
import { quoted } from '../wording.js';
import type { Rule } from './rule.js';

const MOST_NAMES_SHOWN = 6;

const FLAWS: Record<NameFlaw, string> = {
  letters: 'without its letters that are not Latin',
  cut: 'which is cut before its number ends',
  sign: 'without its minus sign',
  numbered: 'whose last number only tells it from another of that name',
  macro: "which Structured Text compilers that write C take for a constant of 'math.h'",
};

export const nameMisleading: Rule<'name-misleading'> = {
  describe({ kind, names }, { net, source }) {
    const [nodes, sources] = kind === 'place' ? [net.places, source?.places] : [net.transitions, source?.transitions];
    const shown = names.slice(0, MOST_NAMES_SHOWN);
    const sentences = shown.map(
      ({ index, stem, flaw }) =>
        `${quoted(nodes[index])} becomes '${flaw === 'macro' ? `m_${stem}` : stem}' in the code, ${FLAWS[flaw]}.`,
    );
    return {
      severity: 'warning',
      lines: [
        ...sentences,
        ...(names.length > shown.length ? [`So it goes for ${names.length - shown.length} more of this family.`] : []),
        `With clear names ('--names clear'), ${quoted(nodes[names[0].index])} is '${names[0].clearStem}'.`,
      ],
      span: sources?.[names[0].index].name,
    };
  },
};
