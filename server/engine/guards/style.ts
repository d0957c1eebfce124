/** Among guards of one size, the one that a person would write. */
import { placeMentions, type Comparison, type Condition, type Relation } from '../../../language/model/condition.js';
import { isJunction, joined } from './formula.js';
import type { Taste } from './problem.js';

const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;

/** What counts against a formula, the gravest first. */
const FLAWS = ['mentions', 'weight', 'minuses', 'nesting', 'idle', 'equations', 'distance'] as const;

type Flaws = Record<(typeof FLAWS)[number], number>;

/** Negative when `a` reads better. */
export function compareStyle(a: Condition, b: Condition, taste: Taste): number {
  const [first, second] = [flawsOf(a, taste), flawsOf(b, taste)];
  const differing = FLAWS.find((flaw) => first[flaw] !== second[flaw]);
  return differing ? first[differing] - second[differing] : 0;
}

/** The first of those that read best. */
export function finest(formulas: readonly (Condition | undefined)[], taste: Taste): Condition | undefined {
  return formulas.filter((formula) => formula !== undefined).sort((a, b) => compareStyle(a, b, taste))[0];
}

/** Whether it reads as a rule: a conjunction of clauses, with weights of 1 and each constant alone on its side. */
export function isPlain(formula: Condition): boolean {
  const { weight, minuses, nesting } = flawsOf(formula);
  return weight + minuses + nesting === 0;
}

function flawsOf(formula: Condition, taste?: Taste): Flaws {
  const flaws: Flaws = { mentions: 0, weight: 0, minuses: 0, nesting: 0, idle: 0, equations: 0, distance: 0 };
  const visit = (part: Condition, isInClause: boolean): void => {
    if (isJunction(part)) {
      if (isInClause) flaws.nesting++;
      for (const operand of part.operands) visit(operand, isInClause || part.kind === 'or');
    }
    if (part.kind !== 'compare') return;
    const negative = part.terms.filter(({ weight }) => weight < 0).length;
    flaws.mentions += part.terms.length;
    flaws.minuses += Math.min(negative, part.terms.length - negative);
    flaws.equations += Number(isEquation(part.relation));
    for (const { place, weight } of part.terms) {
      flaws.weight += Math.abs(weight) - 1;
      flaws.idle += Number(taste?.isIdle[place] ?? false);
      flaws.distance += taste?.distances[place] ?? 0;
    }
  };
  visit(formula, false);
  return flaws;
}

/** The same formula with its places in declaration order, simple parts first, and each comparison in its usual form. */
export function tidy(formula: Condition): Condition {
  if (formula.kind === 'compare') return tidyComparison(formula);
  if (!isJunction(formula)) return formula;
  const parts = formula.operands.map(tidy).map((operand) => ({ operand, places: placeMentions(operand) }));
  parts.sort(
    (a, b) => a.places.length - b.places.length || a.places[0] - b.places[0] || a.places[1] - b.places[1] || 0,
  );
  return joined(
    formula.kind,
    parts.map(({ operand }) => operand),
  );
}

/** `P == 0`, `P < 2`, `P >= 1`, `A + B <= 2` and `A < B`. */
function tidyComparison(comparison: Comparison): Comparison {
  const sorted = { ...comparison, terms: comparison.terms.toSorted((a, b) => a.place - b.place) };
  const negative = sorted.terms.filter(({ weight }) => weight < 0).length;
  const isMixed = negative > 0 && negative < sorted.terms.length;
  const mirror = isMixed && !isEquation(sorted.relation) ? sorted.relation.startsWith('>') : sorted.terms[0].weight < 0;
  const turned = mirror ? mirrored(sorted) : sorted;
  const { terms, relation, bound } = turned;
  if (relation === '>') return { ...turned, relation: '>=', bound: bound + 1 };
  if (relation !== '<' && relation !== '<=') return turned;
  const most = relation === '<' ? bound - 1 : bound;
  if (most === 0 && !isMixed) return { ...turned, relation: '==', bound: 0 };
  const isStrict = terms.length === 1 || most < 0;
  return { ...turned, relation: isStrict ? '<' : '<=', bound: isStrict ? most + 1 : most };
}

function isEquation(relation: Relation): boolean {
  return relation === '==' || relation === '!=';
}

export function mirrored({ terms, relation, bound }: Comparison): Comparison {
  const opposite = terms.map(({ place, weight }) => ({ place, weight: -weight }));
  return { kind: 'compare', terms: opposite, relation: MIRRORED[relation], bound: 0 - bound };
}
