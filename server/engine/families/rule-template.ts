/** Puts a list of rules as a person would write the guard. */
import { negative, summandsOf, total, type Arithmetic } from '../../../language/model/arithmetic.js';
import type { Relation } from '../../../language/model/condition.js';
import { joinTemplates, type Template } from '../../../language/model/template.js';
import type { PlaceFeature } from './feature.js';
import { costOf, type Rule, type RuleTerm } from './rule.js';

/** That the sum of the terms is at most the bound. */
interface Limit {
  readonly terms: readonly RuleTerm[];
  readonly bound: Arithmetic;
}

/** With `heedsEdges`, a place that some instances lack is mentioned only behind a test such as `i == N or`. */
export function templateOf(rules: readonly Rule[], bounds: readonly Arithmetic[], heedsEdges = false): Template {
  const parts = rules.map((rule, at) => {
    const part = ruleTemplate(rule, bounds[at], heedsEdges);
    return rule.gate ? joinTemplates('or', [rule.gate.template, part]) : part;
  });
  if (rules.every(({ verdict }) => !verdict)) {
    const plainestFirst = [...rules.keys()].sort((a, b) => costOf(rules[a]) - costOf(rules[b]) || a - b);
    return joinTemplates(
      'and',
      plainestFirst.map((at) => parts[at]),
    );
  }
  return parts.reduceRight((rest, part, at) => joinTemplates(rules[at].verdict ? 'or' : 'and', [part, rest]));
}

/** What holds where the rule says yes, or does not say no. */
function ruleTemplate({ lens, terms, verdict }: Rule, bound: Arithmetic, heedsEdges: boolean): Template {
  const limit = verdict ? { terms: turned(terms), bound: total(negative(bound), -1) } : { terms, bound };
  const body = heedsEdges ? behindEdges(limit) : limitTemplate(limit);
  const { binder } = lens.table;
  if (!binder) return body;
  const { range, except } = binder;
  const isGreatest = lens.extreme > 0;
  const kind = isGreatest === verdict ? 'any' : 'all';
  if (except === undefined) return { kind, range, body };
  const own: Template = { kind: 'test', left: range.variable, relation: kind === 'all' ? '==' : '!=', right: except };
  return { kind, range, body: joinTemplates(kind === 'all' ? 'or' : 'and', [own, body]) };
}

function behindEdges({ terms, bound }: Limit): Template {
  const edgesOf = ({ feature }: RuleTerm): readonly Template[] => (feature.kind === 'places' ? feature.edges : []);
  const byEdges = Map.groupBy(terms, (term) => JSON.stringify(edgesOf(term)));
  const groups = [...byEdges]
    .sort(([aEdges, [a]], [bEdges, [b]]) => a.feature.cost - b.feature.cost || (aEdges < bEdges ? 1 : -1))
    .map(([, group]) => group);
  const inner = terms.filter((term) => edgesOf(term).length === 0);
  const outer = groups.filter(([term]) => edgesOf(term).length > 0);
  const unlessEdge = (group: readonly RuleTerm[], all: readonly RuleTerm[]): Template =>
    joinTemplates('or', [...edgesOf(group[0]), limitTemplate({ terms: all, bound })]);
  if (bound === 0 && terms.every(({ sign }) => sign > 0)) {
    return joinTemplates(
      'and',
      groups.map((group) => unlessEdge(group, group)),
    );
  }
  if (outer.length !== 1) return limitTemplate({ terms, bound });
  const atEdge = inner.some(({ feature }) => feature.kind === 'places') ? [limitTemplate({ terms: inner, bound })] : [];
  return joinTemplates('and', [...atEdge, unlessEdge(outer[0], terms)]);
}

function limitTemplate({ terms, bound }: Limit): Template {
  const [{ feature, sign }] = terms;
  if (feature.kind === 'parameter') return { kind: 'parameter', name: feature.name, value: sign < 0 };
  const signed = (wanted: number): PlaceFeature[] =>
    terms
      .flatMap((term) => (term.sign === wanted && term.feature.kind === 'places' ? term.feature : []))
      .sort((a, b) => a.rank - b.rank || a.cost - b.cost);
  const [added, subtracted] = [signed(1), signed(-1)].map((features) => features.map(({ summand }) => summand));
  const numbers = terms.flatMap((term) =>
    term.feature.kind === 'number' ? { sign: -term.sign, value: term.feature.value } : [],
  );
  const most = total(bound, ...numbers);
  if (added.length === 0) {
    return { kind: 'compare', added: subtracted, subtracted: [], ...atLeast(total(negative(most))) };
  }
  if (most === 0 && subtracted.length === 0) return { kind: 'compare', added, subtracted, relation: '==', bound: 0 };
  const isSinglePlace = terms.length === 1 && added[0].ranges.length === 0;
  const areWeighted = added.some(({ factor }) => factor !== 1);
  const { names, offset } = summandsOf([most]);
  const isStrict = names.length === 0 ? isSinglePlace || offset < 0 : offset === -1 || (offset < 0 && !areWeighted);
  return { kind: 'compare', added, subtracted, relation: isStrict ? '<' : '<=', bound: total(most, Number(isStrict)) };
}

function atLeast(least: Arithmetic): { relation: Relation; bound: Arithmetic } {
  const { names, offset } = summandsOf([least]);
  return names.length > 0 && offset === 1
    ? { relation: '>', bound: total(least, -1) }
    : { relation: '>=', bound: least };
}

function turned(terms: readonly RuleTerm[]): RuleTerm[] {
  return terms.map(({ feature, sign }) => ({ feature, sign: -sign }));
}
