import type * as ast from '../generated/ast.js';
import { not } from '../model/condition.js';
import { MAX_TOKENS, type Alternative, type Arc, type Part, type Place } from '../model/net.js';
import { grouped, problem, type Span } from '../problem.js';
import type { AlternativeSource, PartSource } from '../source-map.js';
import { placeOf, spanOf } from '../syntax/tree.js';
import { fullName, type Environment } from './environment.js';
import { ClauseFault, type Attempt } from './faults.js';
import type { Resolver } from './resolver.js';

export interface WrittenPart {
  readonly part: Part;
  readonly source: PartSource;
}

/** Lowers the arcs and conditions of parts. */
export class PartReader {
  constructor(
    private readonly resolver: Resolver,
    private readonly places: readonly Place[],
    private readonly attempt: Attempt,
  ) {}

  read(statement: ast.Transitions | ast.On | ast.Restriction, environment: Environment): WrittenPart {
    if (statement.$type === 'Restriction') return this.restriction(statement, environment);
    const spec = statement.$type === 'On' && statement.spec;
    const alternatives: Alternative[] = [];
    const sources: AlternativeSource[] = [];
    for (const written of statement.alternatives) {
      const inputs = this.arcs(written.inputs, spec, environment);
      const outputs = this.arcs(written.outputs, spec, environment);
      const when = written.when && this.attempt(() => this.resolver.evaluator.condition(written.when!, environment));
      alternatives.push({ inputs: inputs.arcs, outputs: outputs.arcs, ...(when && { when }) });
      sources.push({
        inputs: inputs.spans,
        outputs: outputs.spans,
        when: written.when && environment.spanOf(written.when),
      });
    }
    return {
      part: { spec, alternatives },
      source: { statement: environment.spanOf(statement), alternatives: sources },
    };
  }

  private restriction(statement: ast.Restriction, environment: Environment): WrittenPart {
    const condition = this.resolver.evaluator.condition(statement.condition, environment);
    const when = statement.sense === 'when' ? not(condition) : condition;
    return {
      part: { spec: true, alternatives: [{ inputs: [], outputs: [], when }] },
      source: {
        statement: environment.spanOf(statement),
        label: statement.label === undefined ? undefined : fullName(environment.unit, statement.label),
        alternatives: [{ inputs: [], outputs: [], when: environment.spanOf(statement.condition) }],
      },
    };
  }

  private arcs(
    written: readonly ast.Arc[],
    specOnly: boolean,
    environment: Environment,
  ): { arcs: Arc[]; spans: Span[] } {
    const byPlace = new Map<number, { weight: number; span: Span }>();
    for (const arc of written) {
      environment.spend(1, arc);
      this.attempt(() => {
        const weight =
          arc.$type === 'WeightedArc' ? this.resolver.evaluator.count(arc.weight, 'A weight', environment) : 1;
        const place = this.resolver.place(placeOf(arc), environment);
        const { name, spec } = this.places[place];
        if (specOnly && !spec) {
          const message = `The arcs of a 'spec on' touch spec places only, but '${name}' is a place of the plant. To test it, write 'when'.`;
          environment.refuse('spec-part-arc', message, spanOf(arc));
        }
        if (weight === 0) return;
        const sum = byPlace.get(place) ?? { weight: 0, span: environment.spanOf(arc) };
        byPlace.set(place, sum);
        sum.weight += weight;
        if (sum.weight > MAX_TOKENS) throw tooHeavy(name, environment.spanOf(arc));
      });
    }
    return {
      arcs: Array.from(byPlace, ([place, { weight }]) => ({ place, weight })),
      spans: Array.from(byPlace.values(), ({ span }) => span),
    };
  }
}

/** Refuses parts of one transition that take from the same place, or give one too much together. */
export function checkPartsFit(transition: string, parts: readonly WrittenPart[], places: readonly Place[]): void {
  const taken = new Map<number, { by: number; span: Span }>();
  const given = new Map<number, number>();
  parts.forEach(({ part, source }, by) => {
    const heaviest = new Map<number, number>();
    part.alternatives.forEach(({ inputs, outputs }, alternative) => {
      const spans = source.alternatives[alternative];
      inputs.forEach(({ place }, arc) => {
        const first = taken.get(place) ?? { by, span: spans.inputs[arc] };
        taken.set(place, first);
        if (first.by === by) return;
        const message = `Two parts of '${transition}' take tokens from '${places[place].name}'. Put both arcs in one part, or test the place with 'when'.`;
        throw new ClauseFault(problem('shared-input', message, spans.inputs[arc], { first: first.span }));
      });
      outputs.forEach(({ place, weight }, arc) => {
        heaviest.set(place, Math.max(weight, heaviest.get(place) ?? 0));
        if (weight + (given.get(place) ?? 0) > MAX_TOKENS) throw tooHeavy(places[place].name, spans.outputs[arc]);
      });
    });
    for (const [place, weight] of heaviest) given.set(place, weight + (given.get(place) ?? 0));
  });
}

function tooHeavy(place: string, span: Span): ClauseFault {
  const message = `The weights of '${place}' add up to more than ${grouped(MAX_TOKENS)}.`;
  return new ClauseFault(problem('number-too-large', message, span));
}
