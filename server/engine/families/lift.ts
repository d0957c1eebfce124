import type { Comparison, Condition, Term } from '../../../language/model/condition.js';
import type { Summand, Template } from '../../../language/model/template.js';
import { exactly, fit } from './fit.js';
import type { Names } from './instance.js';
import { Instantiation } from './instantiate.js';
import type { Vocabulary } from './vocabulary.js';

interface Example<Guard extends Condition = Condition> {
  readonly names: Names;
  readonly guard: Guard;
}

/** A template from guards that have one shape, term for term. It is a guess until it has been checked. */
export function lift(examples: readonly Example[], vocabulary: Vocabulary): Template | undefined {
  const [{ guard: model }] = examples;
  if (examples.some(({ guard }) => guard.kind !== model.kind)) return undefined;
  if (model.kind === 'constant') return model;
  if (model.kind === 'compare') return liftComparison(examples as Example<Comparison>[], vocabulary);
  if (model.kind !== 'and' && model.kind !== 'or') return undefined;
  const junctions = examples as Example<typeof model>[];
  if (junctions.some(({ guard }) => guard.operands.length !== model.operands.length)) return undefined;
  const operands: Template[] = [];
  for (const position of model.operands.keys()) {
    const operand = lift(
      junctions.map(({ names, guard }) => ({ names, guard: guard.operands[position] })),
      vocabulary,
    );
    if (!operand) return undefined;
    operands.push(operand);
  }
  return { kind: model.kind, operands };
}

function liftComparison(examples: readonly Example<Comparison>[], vocabulary: Vocabulary): Template | undefined {
  const [{ guard: model }] = examples;
  const isAlike = ({ relation, terms }: Comparison): boolean =>
    relation === model.relation &&
    terms.length === model.terms.length &&
    terms.every(({ weight }, position) => weight === model.terms[position].weight);
  if (!examples.every(({ guard }) => isAlike(guard))) return undefined;
  const added: Summand[] = [];
  const subtracted: Summand[] = [];
  for (const [position, { weight }] of model.terms.entries()) {
    const summand = summandFor(
      examples.map(({ names, guard }) => ({ names, term: guard.terms[position] })),
      vocabulary,
    );
    if (!summand) return undefined;
    (weight > 0 ? added : subtracted).push({ ...summand, factor: Math.abs(weight) });
  }
  const bound = fit(
    examples.map(({ names, guard }) => exactly(names.numbers, guard.bound)),
    { favoured: vocabulary.isInModule ? vocabulary.variables : [] },
  );
  if (bound === undefined || added.length === 0) return undefined;
  return { kind: 'compare', added, subtracted, relation: model.relation, bound };
}

function summandFor(mentions: readonly { names: Names; term: Term }[], vocabulary: Vocabulary): Summand | undefined {
  const [{ names, term }] = mentions;
  const patterns = names.patterns.filter(({ places }) => places.includes(term.place));
  return vocabulary
    .featuresOf(patterns)
    .flatMap((feature) =>
      feature.kind === 'places' && !feature.parts && feature.summand.ranges.length === 0 ? feature.summand : [],
    )
    .find((summand) =>
      mentions.every(
        ({ names, term }) => new Instantiation(names).terms(summand, names.numbers)[0]?.place === term.place,
      ),
    );
}
