import { fire, isEnabled } from '../../language/model/firing.js';
import { initialMarking, MAX_TOKENS, type Marking, type Net } from '../../language/model/net.js';

export interface Run {
  readonly transitions: readonly number[];
  /** The initial marking, then the one after each transition. */
  readonly markings: readonly Marking[];
}

/** Fires the named transitions, whatever their guards say, up to the first that is unknown or cannot fire. */
export function fireTrace(net: Net, names: readonly string[]): Run {
  const indices = new Map(net.transitions.map(({ name }, index) => [name, index]));
  const transitions: number[] = [];
  const markings = [initialMarking(net)];
  for (const name of names) {
    const index = indices.get(name);
    const marking = markings[transitions.length];
    if (index === undefined || !isEnabled(net, net.transitions[index], marking)) break;
    const next = fire(net, net.transitions[index], marking);
    if (next.some((tokens) => tokens > MAX_TOKENS)) break;
    transitions.push(index);
    markings.push(next);
  }
  return { transitions, markings };
}
