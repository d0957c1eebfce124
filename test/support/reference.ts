// The meaning of a net, written as plainly as possible and sharing no code with the engine.

export const keyOf = (marking) => marking.join();

export function evaluate(condition, marking, net) {
  const { kind, operand, operands, terms, relation, bound, value } = condition;
  if (kind === 'constant') return value;
  if (kind === 'initial') return keyOf(marking) === keyOf(net.places.map((place) => place.initial));
  if (kind === 'not') return !evaluate(operand, marking, net);
  if (kind === 'and') return operands.every((part) => evaluate(part, marking, net));
  if (kind === 'or') return operands.some((part) => evaluate(part, marking, net));
  const gap = terms.reduce((sum, { place, weight }) => sum + weight * marking[place], -bound);
  return { '<': gap < 0, '<=': gap <= 0, '>': gap > 0, '>=': gap >= 0, '==': gap === 0, '!=': gap !== 0 }[relation];
}

/** For each part, `{spec, taken}`: its first open alternative, if it has one. */
function choices(net, transition, marking) {
  return [{ spec: false, alternatives: [transition] }, ...(transition.parts ?? [])].map(({ spec, alternatives }) => ({
    spec,
    taken: alternatives.find(
      ({ inputs, when }) =>
        inputs.every((arc) => (!spec && net.places[arc.place].spec) || marking[arc.place] >= arc.weight) &&
        (!when || evaluate(when, marking, net)),
    ),
  }));
}

export function plantEnabled(net, transition, marking) {
  return choices(net, transition, marking).every(({ spec, taken }) => spec || taken);
}

export function enabled(net, transition, marking) {
  return choices(net, transition, marking).every(({ taken }) =>
    taken?.inputs.every((arc) => marking[arc.place] >= arc.weight),
  );
}

export function fired(net, transition, marking) {
  const next = [...marking];
  for (const { taken } of choices(net, transition, marking)) {
    for (const { place, weight } of taken.inputs) next[place] -= weight;
    for (const { place, weight } of taken.outputs) next[place] += weight;
  }
  return next;
}

export function isForbidden(net, marking) {
  return (
    net.forbids.some((forbid) => evaluate(forbid.condition, marking, net)) ||
    net.transitions.some((t) => !t.controllable && plantEnabled(net, t, marking) && !enabled(net, t, marking))
  );
}

/** The marking after a trace; throws if a step is not enabled. */
export function replay(net, trace, from = net.places.map((place) => place.initial)) {
  return trace.reduce((marking, step) => {
    if (!enabled(net, net.transitions[step], marking)) throw new Error(`transition ${step} is not enabled`);
    return fired(net, net.transitions[step], marking);
  }, from);
}

/** Nodes `{marking, depth, edges: [{transition, to}]}`, breadth first; undefined past `limit` markings. */
export function explore(net, { stop = () => false, allows = () => true, limit = 2000 } = {}) {
  const nodes = new Map();
  const visit = (marking, depth) => {
    if (!nodes.has(keyOf(marking))) nodes.set(keyOf(marking), { marking, depth, edges: [] });
    return nodes.get(keyOf(marking));
  };
  visit(
    net.places.map((place) => place.initial),
    0,
  );
  for (const node of nodes.values()) {
    if (nodes.size > limit) return undefined;
    if (stop(node.marking)) continue;
    net.transitions.forEach((t, transition) => {
      if (!enabled(net, t, node.marking) || !allows(transition, node.marking)) return;
      node.edges.push({ transition, to: visit(fired(net, t, node.marking), node.depth + 1) });
    });
  }
  return [...nodes.values()];
}

/** The members of `set` that meet the four conditions on G with respect to it. */
function meetingConditions(net, set, isBeyond = () => false) {
  const reaching = (isTarget) => {
    const found = new Set([...set].filter((node) => isTarget(node) || isBeyond(node.marking)));
    for (let size = 0; size < found.size;) {
      size = found.size;
      for (const node of set) if (node.edges.some((edge) => found.has(edge.to))) found.add(node);
    }
    return found;
  };
  const meets = (goal) => (node) => evaluate(goal.condition, node.marking, net);
  const fires = (live) => (node) => node.edges.some((edge) => edge.transition === live && set.has(edge.to));
  const aims = [...net.goals.map(meets), ...net.live.map(fires)].map(reaching);
  const mayStop = (node) => net.allowDeadlock || (net.goals.length > 0 && net.goals.every((goal) => meets(goal)(node)));
  return new Set(
    [...set].filter(
      (node) =>
        node.edges.every((edge) => net.transitions[edge.transition].controllable || set.has(edge.to)) &&
        (node.edges.some((edge) => set.has(edge.to)) || mayStop(node) || isBeyond(node.marking)) &&
        aims.every((aim) => aim.has(node)),
    ),
  );
}

/**
 * `{explored, good, admissible, critical, sound}`; the last two are lists of markings by transition. From a marking that
 * `isBeyond`, all is taken to go well.
 */
export function solve(net, limit = 2000, isBeyond = () => false) {
  const explored = explore(net, { stop: (marking) => isForbidden(net, marking) || isBeyond(marking), limit });
  if (!explored) return undefined;
  let set = new Set(explored.filter((node) => !isForbidden(net, node.marking)));
  for (let size = Infinity; set.size < size; set = meetingConditions(net, set, isBeyond)) size = set.size;
  const good = new Set([...set].map((node) => keyOf(node.marking)));
  const staysGood = (transition, marking) => good.has(keyOf(fired(net, net.transitions[transition], marking)));
  const admissible = set.has(explored[0]) ? explore(net, { stop: isBeyond, allows: staysGood, limit }) : [];
  const firing = (sound) =>
    net.transitions.map((t, transition) =>
      admissible
        .map((node) => node.marking)
        .filter((marking) => t.controllable && enabled(net, t, marking) && staysGood(transition, marking) === sound),
    );
  return { explored, good, admissible, critical: firing(false), sound: firing(true) };
}

/** `{reachable, ok}` under the written guards. */
export function verify(net, limit = 2000) {
  const allows = (t, marking) => !net.transitions[t].guard || evaluate(net.transitions[t].guard, marking, net);
  const nodes = explore(net, { stop: (marking) => isForbidden(net, marking), allows, limit });
  if (!nodes) return undefined;
  const safe = new Set(nodes.filter((node) => !isForbidden(net, node.marking)));
  return { reachable: nodes.length, ok: meetingConditions(net, safe).size === nodes.length };
}
