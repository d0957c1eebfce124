import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { applyEdits } from '../../../language/editing/edits.js';
import { despiteStaleGuards, parseNet } from '../../../language/parse.js';
import { familyClauses } from '../../../server/diagnostics/family-wording.js';
import { fixAllEdits } from '../../../server/diagnostics/fixes.js';
import { Analyser } from '../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { familyInputOf } from '../../../server/families/family-input.js';
import * as reference from '../../support/reference.js';

export const netText = (path) =>
  readFileSync(new URL(path.includes('/') ? `../../../${path}.pn` : `nets/${path}.pn`, import.meta.url), 'utf8');

export function analyse(text, { engine = 'auto', analyser = new Analyser(), ...parseOptions } = {}) {
  const parsed = despiteStaleGuards(parseNet(text, parseOptions));
  expect(parsed.net, parsed.problems[0]?.message).toBeDefined();
  const families = familyInputOf(parsed, parseOptions.constants);
  return {
    text,
    parsed,
    answer: analyser.synthesize(parsed.net, { ...DEFAULT_OPTIONS, engine }, {}, undefined, families),
  };
}

export const fixedText = (analysis) => applyEdits(analysis.text, fixAllEdits(analysis));

export const clausesOf = ({ answer, parsed }) =>
  answer.families.map((family) =>
    familyClauses(parsed.net, family)
      .map(({ head, lines }) => `${head} ${lines}`)
      .join('; '),
  );

/** By the naive reference. `isMember` picks the transitions whose written guards are judged. Undefined if too large. */
export function isExactWith(text, constants, isMember = () => true, limit = 3000) {
  const { net, source } = parseNet(text, { constants });
  if (!net) return false;
  const solved = reference.solve(net, limit);
  if (!solved) return undefined;
  return net.transitions.every(({ guard }, index) => {
    if (!isMember(source.transitions[index])) return true;
    const allows = (marking) => !guard || reference.evaluate(guard, marking, net);
    return solved.sound[index].every(allows) && !solved.critical[index].some(allows);
  });
}
