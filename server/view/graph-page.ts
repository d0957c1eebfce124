import { holds } from '../../language/model/condition.js';
import { enabledCondition, fire } from '../../language/model/firing.js';
import { initialMarking, type Marking, type Net } from '../../language/model/net.js';
import type { Behaviour } from '../engine/behaviour.js';
import { markingId, markingOf } from './marking-id.js';
import type { GraphPage, GraphQuery } from './queries.js';
import { MarkingList, Reachability } from './reachability.js';
import { fireTrace } from './trace.js';

/** The most markings that the server sends at once. */
export const PAGE_LIMIT = 400;
/** A graph of up to this many markings opens whole; a larger one could not be read in a pane. */
const SMALL_GRAPH = 40;
const NEIGHBOURHOOD = 16;
const MATCHES_SHOWN = 12;
const CUTS_SHOWN = 6;
const SIBLINGS_SHOWN = 3;
const GUARDS_SHOWN = 12;

export function graphPage(query: GraphQuery, net: Net, behaviour: Behaviour): GraphPage {
  const system = behaviour.contains('admissible', initialMarking(net)) ? query.system : 'plant';
  const space = new Reachability(net, behaviour, system);
  const total = behaviour.count(space.region);
  const fitsWhole = total <= PAGE_LIMIT;
  const whole = (fitsWhole && query.focus.kind === 'whole') || (query.wholeIfSmall && total <= SMALL_GRAPH);
  const { focus, list } = whole ? { focus: 'whole' as const, list: space.all() } : neighbourhood(query, space);
  const { where } = query;
  const matches = where && {
    total: String(behaviour.count(space.region, where)),
    shown: list.markings.filter((marking) => holds(where, marking, net)).map((marking) => markingId(net, marking)),
  };
  const graph = space.graphOf(list);
  return { kind: 'graph', graph, system, focus, total: String(total), fitsWhole, full: list.full, matches };
}

function neighbourhood(query: GraphQuery, space: Reachability): { focus: GraphPage['focus']; list: MarkingList } {
  const list = new MarkingList(PAGE_LIMIT);
  for (const marking of focusedMarkings(query, space)) if (space.has(marking)) list.add(marking);
  const focus = list.markings.length > 0 ? query.focus.kind : 'initial';
  if (list.markings.length === 0) nearInitial(space).forEach((marking) => list.add(marking));
  for (const id of query.expanded) {
    const marking = markingOf(space.net, id);
    if (marking && space.has(marking)) [marking, ...space.neighbours(marking)].forEach((next) => list.add(next));
  }
  return { focus, list };
}

/** Empty when the focus is the initial marking, or on something that is not there. */
function focusedMarkings({ focus, where }: GraphQuery, space: Reachability): Marking[] {
  switch (focus.kind) {
    case 'whole':
    case 'initial':
      return [];
    case 'cuts':
      return nearCuts(space, focus.transition);
    case 'firings':
      return nearFirings(space, focus.transition);
    case 'marking': {
      const marking = markingOf(space.net, focus.id);
      if (!marking || !space.has(marking)) return [];
      return [...space.predecessors(marking), { marking }, ...space.successors(marking)].map((step) => step.marking);
    }
    case 'matches':
      return where ? space.behaviour.list(space.region, MATCHES_SHOWN, where) : [];
    case 'trace': {
      const { markings } = fireTrace(space.net, focus.trace);
      const last = markings[markings.length - 1];
      const next = space.has(last) ? space.successors(last).map((step) => step.marking) : [];
      return [...markings, ...next].slice(-PAGE_LIMIT);
    }
  }
}

/** All markings up to some distance, so that no branch looks shorter than it is. */
function nearInitial(space: Reachability): Marking[] {
  const list = new MarkingList(NEIGHBOURHOOD + 1);
  list.add(initialMarking(space.net));
  let complete = 0;
  while (complete < list.markings.length && !list.full) {
    const layer = list.markings.slice(complete);
    complete = list.markings.length;
    for (const marking of layer) for (const step of space.successors(marking)) list.add(step.marking);
  }
  return list.markings.slice(0, complete > NEIGHBOURHOOD / 3 ? complete : NEIGHBOURHOOD);
}

/** The nearest marking in which the transition is cut and the nearest in which it fires, with what follows them. */
function nearFirings(space: Reachability, name: string): Marking[] {
  const { net, behaviour, region } = space;
  const index = net.transitions.findIndex((each) => each.name === name);
  if (index < 0) return [];
  const transition = net.transitions[index];
  const enabled = enabledCondition(net, transition);
  const controlled = transition.controllable
    ? [{ critical: index }, { sound: index }].flatMap((set) => behaviour.list(set, 1))
    : behaviour.list('admissible', 1, enabled);
  return (controlled.length > 0 ? controlled : behaviour.list(region, 1, enabled)).flatMap((marking) => [
    marking,
    fire(net, transition, marking),
    ...space
      .successors(marking)
      .slice(0, SIBLINGS_SHOWN)
      .map((step) => step.marking),
  ]);
}

/** Cut edges with both their ends; for one transition, also a few of its firings that are allowed. */
function nearCuts({ net, behaviour }: Reachability, name: string | undefined): Marking[] {
  const chosen = net.transitions.flatMap((transition, index) =>
    transition.controllable && (name === undefined || transition.name === name) ? index : [],
  );
  const guarded = chosen.filter((transition) => behaviour.count({ critical: transition }) > 0n).slice(0, GUARDS_SHOWN);
  const each = Math.max(1, Math.floor(CUTS_SHOWN / Math.max(1, guarded.length)));
  return (name === undefined ? guarded : chosen).flatMap((transition) => {
    const critical = behaviour.list({ critical: transition }, name === undefined ? each : CUTS_SHOWN / 2);
    const sound = name === undefined ? [] : behaviour.list({ sound: transition }, CUTS_SHOWN / 2);
    return [...critical, ...sound].flatMap((marking) => [marking, fire(net, net.transitions[transition], marking)]);
  });
}
