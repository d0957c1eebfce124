// A PLC that samples its inputs, written as plainly as possible on the reference semantics.
import { enabled, evaluate, explore, fired, keyOf, plantEnabled, solve } from '../../../support/reference.js';

export const allows = (net, t, marking) =>
  enabled(net, net.transitions[t], marking) &&
  (!net.transitions[t].guard || evaluate(net.transitions[t].guard, marking, net));

/** The marking after the block has seen `events` in one call; undefined if it latches a fault. */
export function afterScan(net, marking, events) {
  const isControllable = (t) => net.transitions[t].controllable;
  let now = events.filter(isControllable).reduce((from, t) => fired(net, net.transitions[t], from), marking);
  const pending = new Set(events.filter((t) => !isControllable(t)).sort((a, b) => a - b));
  for (let size = Infinity; pending.size < size;) {
    size = pending.size;
    for (const t of pending) {
      if (!enabled(net, net.transitions[t], now)) continue;
      now = fired(net, net.transitions[t], now);
      pending.delete(t);
    }
  }
  return pending.size === 0 ? now : undefined;
}

/** For a net that verifies: `{isHarmful, isMisjudged, races, misorders}`; undefined if it is too large. */
export function simulateScans(net) {
  const good = solve(net)?.good;
  if (!good) return undefined;
  const nodes = explore(net, { allows: (t, marking) => allows(net, t, marking) });
  const all = [...net.transitions.keys()];
  const isControllable = (t) => net.transitions[t].controllable;
  const step = (t, marking) => enabled(net, net.transitions[t], marking) && fired(net, net.transitions[t], marking);

  const isHarmful = (t, marking) =>
    plantEnabled(net, net.transitions[t], marking) && !(step(t, marking) && good.has(keyOf(step(t, marking))));

  function beforeOutputs(node) {
    const reached = new Set([node]);
    for (const { edges } of reached)
      edges.forEach(({ transition, to }) => isControllable(transition) || reached.add(to));
    return [...reached];
  }

  /** At most one is a command, and it was granted in `marking`. */
  function isMisjudged(marking, first, second) {
    const commands = [first, second].filter(isControllable);
    if (first === second || commands.length > 1 || !commands.every((t) => allows(net, t, marking))) return false;
    const between = step(first, marking);
    const truth = between && !isHarmful(second, between) && step(second, between);
    return Boolean(truth) && keyOf(truth) !== keyOf(afterScan(net, marking, [first, second]) ?? []);
  }

  const racesFrom = (node, t) =>
    allows(net, t, node.marking) && beforeOutputs(node).some(({ marking }) => isHarmful(t, marking));
  return {
    isHarmful,
    isMisjudged,
    races: all.filter((t) => isControllable(t) && nodes.some((node) => racesFrom(node, t))),
    misorders: all
      .flatMap((second) => all.map((first) => [first, second]))
      .filter(([first, second]) => nodes.some(({ marking }) => isMisjudged(marking, first, second))),
  };
}
