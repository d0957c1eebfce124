/** Small changes to a list of rules that leave it fitting. */
import { overlap, type Feature } from './feature.js';
import { costOf, isWellFormed, type Rule, type RuleTerm } from './rule.js';
import type { Trial } from './rule-trial.js';

type FeaturesFor = (rule: Rule) => readonly Feature[];

const MAX_REPLACEMENTS = 24;

/** Without the terms that are not needed, and with plainer ones where those will do. */
export function simplified(rules: readonly Rule[], trial: Trial, featuresFor: FeaturesFor): readonly Rule[] {
  const apart = ({ feature, sign }: RuleTerm): RuleTerm[] =>
    feature.kind === 'places' && feature.parts
      ? feature.parts.map((part) => ({ feature: part, sign }))
      : [{ feature, sign }];
  let best = pruned(
    rules.map((rule) => ({ ...rule, terms: rule.terms.flatMap(apart) })),
    trial,
  );
  const offer = (at: number, terms: readonly RuleTerm[]): void => {
    const rule = { ...best[at], terms };
    if (costOf(rule) < costOf(best[at]) - 1e-9 && isWellFormed(rule) && trial.fits(best.with(at, rule)))
      best = best.with(at, rule);
  };
  for (const at of best.keys()) {
    const replacements = featuresFor(best[at])
      .filter((feature) => feature.kind === 'places' && !feature.parts)
      .slice(0, MAX_REPLACEMENTS)
      .flatMap((feature) => [1, -1].map((sign) => ({ feature, sign })));
    // One place often says as much as a sum: `room >= 1`.
    for (const term of replacements) if (best[at].terms.length > 1 && isOnePlace(term.feature)) offer(at, [term]);
    for (const position of best[at].terms.keys()) {
      for (const term of replacements) {
        const { terms } = best[at];
        if (terms.every(({ feature }, other) => other === position || !overlap(feature, term.feature)))
          offer(at, terms.with(position, term));
      }
    }
  }
  return best;
}

/** Without the rules, gates and terms that are not needed. */
export function pruned(rules: readonly Rule[], trial: Trial): readonly Rule[] {
  const shorter = rules.flatMap((rule, at) => [
    rules.toSpliced(at, 1),
    ...(rule.gate ? [rules.with(at, { ...rule, gate: undefined })] : []),
    ...rule.terms.map((_, position) => rules.with(at, { ...rule, terms: rule.terms.toSpliced(position, 1) })),
  ]);
  const fitting = shorter.find((candidate) => candidate.every(isWellFormed) && trial.fits(candidate));
  return fitting ? pruned(fitting, trial) : rules;
}

/** The lists that fit too, and differ only in the weight of one term. */
export function reweighted(rules: readonly Rule[], trial: Trial, featuresFor: FeaturesFor): (readonly Rule[])[] {
  const others = rules.flatMap((rule, at) =>
    rule.terms.flatMap(({ feature, sign }, position) =>
      featuresFor(rule)
        .filter((other) => other !== feature && isSameSum(other, feature))
        .map((other) => rules.with(at, { ...rule, terms: rule.terms.with(position, { feature: other, sign }) })),
    ),
  );
  return others.filter((other) => trial.fits(other));
}

function isOnePlace(feature: Feature): boolean {
  return feature.kind === 'places' && feature.summand.ranges.length === 0;
}

function isSameSum(a: Feature, b: Feature): boolean {
  return a.kind === 'places' && b.kind === 'places' && !a.parts && a.summand.place === b.summand.place;
}
