import { holds } from '../../../language/model/condition.js';
import { fire } from '../../../language/model/firing.js';
import { alternativesOf, initialMarking } from '../../../language/model/net.js';
import type { Span } from '../../../language/problem.js';
import type { Loss, Requirement } from '../../engine/results.js';
import { refusalOf } from '../../engine/supervisor/requirements.js';
import { quoted, requirementPhrase } from '../wording.js';
import type { Context, Pointer } from './rule.js';

const MOST_TRANSITIONS_POINTED_AT = 5;

/** Where a requirement is written. The ban on deadlock is not. */
export function requirementSpan(requirement: Requirement, { net, source }: Context): Span | undefined {
  switch (requirement.kind) {
    case 'forbid':
      return source?.forbids[requirement.index].condition;
    case 'goal':
      return source?.goals[requirement.index].condition;
    case 'live':
      return source?.live[net.live.indexOf(requirement.transition)];
    case 'spec': {
      const { transition, place } = requirement;
      const written = source?.transitions[transition];
      const spans = written
        ? [written, ...written.parts.flatMap((part) => part.alternatives)].flatMap(({ inputs }) => inputs)
        : [];
      return spans[
        alternativesOf(net.transitions[transition])
          .flatMap(({ inputs }) => inputs)
          .findIndex((arc) => arc.place === place)
      ];
    }
    case 'spec-part':
      return source?.transitions[requirement.transition].parts[requirement.part].statement;
    case 'deadlock':
      return undefined;
  }
}

/** A deadlock is written nowhere, so it goes on the firing that leads into it, or else on the net. */
export function faultSpan(requirement: Requirement, trace: readonly number[], context: Context): Span | undefined {
  const { source } = context;
  const last = trace.length > 0 ? source?.transitions[trace[trace.length - 1]] : undefined;
  return (
    requirementSpan(requirement, context) ??
    last?.name ??
    source?.name ??
    (source?.transitions[0] ?? source?.places[0])?.name
  );
}

export function requirementPointers(requirement: Requirement, context: Context): Pointer[] {
  const { net, source } = context;
  const span = requirementSpan(requirement, context);
  if (requirement.kind !== 'spec')
    return [{ span, message: `At stake: ${requirementPhrase(net, requirement, source)}.` }];
  const place = quoted(net.places[requirement.place]);
  return [
    { span, message: `${quoted(net.transitions[requirement.transition])} takes from ${place} here.` },
    { span: source?.places[requirement.place].name, message: `${place} is a spec place.` },
  ];
}

/** The last few different transitions of a trace, in firing order. */
export function transitionPointers(trace: readonly number[], { net, source }: Context, predicate: string): Pointer[] {
  const transitions = [...new Set(trace.toReversed())].slice(0, MOST_TRANSITIONS_POINTED_AT).reverse();
  return transitions.map((transition) => ({
    span: source?.transitions[transition].name,
    message: `${quoted(net.transitions[transition])} ${predicate}.`,
  }));
}

export function lossPointers({ trace, requirement }: Loss, context: Context): Pointer[] {
  return [...transitionPointers(trace, context, 'cannot be prevented'), ...requirementPointers(requirement, context)];
}

/** The step that reaches a witness. */
export function arrivalPointers(trace: readonly number[], context: Context): Pointer[] {
  return transitionPointers(trace.slice(-1), context, 'ends the trace');
}

/** For a trace that the requirements rule out: the first forbid, spec place or spec part in its way, if any is. */
export function obstaclePointers(trace: readonly number[], context: Context): Pointer[] | undefined {
  const { net } = context;
  let marking = initialMarking(net);
  for (const transition of trace) {
    const refusal = refusalOf(net, transition, marking);
    if (refusal) return requirementPointers(refusal, context);
    marking = fire(net, net.transitions[transition], marking);
    const index = net.forbids.findIndex(({ condition }) => holds(condition, marking, net));
    if (index >= 0) return requirementPointers({ kind: 'forbid', index }, context);
  }
  return undefined;
}
