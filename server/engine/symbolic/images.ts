/** Single passes over plain sets: filtering, and one firing forward or back. */
import { byTop, conditionBelow, type Event } from './events.js';
import { EDGE, EMPTY, type Forest } from './forest.js';
import { UNKNOWN } from './memo.js';
import { ALWAYS, NEVER, type Residuals } from './residuals.js';

export function satisfying(forest: Forest, residuals: Residuals, set: number, condition: number): number {
  const memo = forest.newMemo();
  const filter = (depth: number, node: number, residual: number): number => {
    if (residual === NEVER || node === EMPTY) return EMPTY;
    if (residual === ALWAYS) return node;
    const known = memo.get(node, residual, 0, 0);
    if (known !== UNKNOWN) return known;
    const start = forest.top;
    for (let at = forest.first[node], end = forest.first[node + 1]; at < end; at += EDGE) {
      const tokens = forest.cells[at];
      forest.push(tokens, filter(depth + 1, forest.cells[at + 1], residuals.step(residual, depth, tokens)), 0);
    }
    return memo.set(node, residual, 0, 0, forest.finish(start), 0);
  };
  return filter(0, set, condition);
}

/** Where one firing of any of `events` leads from `set`. */
export function imageOf(forest: Forest, residuals: Residuals, set: number, events: readonly Event[]): number {
  const depths = residuals.depths[ALWAYS];
  const eventsAt = byTop(events, depths);
  const memo = forest.newMemo();
  const fire = (event: Event, depth: number, node: number, condition: number): number => {
    if (condition === NEVER) return EMPTY;
    if (depth >= event.end && condition === ALWAYS) return node;
    const known = memo.get(node, event.transition, condition, 0);
    if (known !== UNKNOWN) return known;
    const start = forest.top;
    for (let at = forest.first[node], end = forest.first[node + 1]; at < end; at += EDGE) {
      const tokens = forest.cells[at];
      const child = fire(
        event,
        depth + 1,
        forest.cells[at + 1],
        conditionBelow(event, residuals, condition, depth, tokens),
      );
      forest.push(tokens + event.changes[depth - event.top], child, 0);
    }
    return memo.set(node, event.transition, condition, 0, forest.finish(start), 0);
  };
  const fireAny = (depth: number, node: number): number => {
    const known = memo.get(node, -1, 0, 0);
    if (known !== UNKNOWN) return known;
    const start = forest.top;
    for (let at = forest.first[node], end = forest.first[node + 1]; at < end; at += EDGE) {
      forest.push(forest.cells[at], fireAny(depth + 1, forest.cells[at + 1]), 0);
    }
    let image = forest.finish(start);
    for (const event of eventsAt[depth]) image = forest.union(image, fire(event, depth, node, event.condition));
    return memo.set(node, -1, 0, 0, image, 0);
  };
  return set === EMPTY ? EMPTY : fireAny(0, set);
}

/** The members of `set` from which the forward `event` leads into `target`. */
export function sourcesOf(forest: Forest, residuals: Residuals, set: number, target: number, event: Event): number {
  const memo = forest.newMemo();
  const walk = (depth: number, node: number, goal: number, condition: number): number => {
    if (node === EMPTY || goal === EMPTY || condition === NEVER) return EMPTY;
    if (depth >= event.end && condition === ALWAYS) return forest.restrict(node, goal, true);
    const known = memo.get(node, goal, condition, 0);
    if (known !== UNKNOWN) return known;
    const start = forest.top;
    const reached = depth >= event.top;
    for (let at = forest.first[node], end = forest.first[node + 1]; at < end; at += EDGE) {
      const tokens = forest.cells[at];
      const remaining = reached ? conditionBelow(event, residuals, condition, depth, tokens) : condition;
      const next = reached ? tokens + event.changes[depth - event.top] : tokens;
      forest.push(tokens, walk(depth + 1, forest.cells[at + 1], forest.child(goal, next), remaining), 0);
    }
    return memo.set(node, goal, condition, 0, forest.finish(start), 0);
  };
  return walk(0, set, target, event.condition);
}
