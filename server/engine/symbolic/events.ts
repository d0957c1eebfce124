import { allOf, TRUE, type Condition } from '../../../language/model/condition.js';
import type { Transition } from '../../../language/model/net.js';
import { ALWAYS, NEVER, type Residuals } from './residuals.js';

/** A transition as a diagram sees it, fired forward or undone. */
export interface Event {
  readonly transition: number;
  readonly backward: boolean;
  /** The first depth that it reads, and the first one past its arcs. */
  readonly top: number;
  readonly end: number;
  /** From `top` on: the tokens it needs, and what it adds to them. */
  readonly needs: Int32Array;
  readonly changes: Int32Array;
  /** Its `when` and guard, a residual over the marking that the transition fires in. */
  readonly condition: number;
}

export function eventOf(
  { inputs, outputs, when = TRUE }: Transition,
  transition: number,
  residuals: Residuals,
  backward: boolean,
  guard: Condition = TRUE,
): Event {
  const condition = residuals.of(allOf([when, guard]));
  const [taken, given] = backward ? [outputs, inputs] : [inputs, outputs];
  const depths = [...inputs, ...outputs].map((arc) => residuals.depthOf[arc.place]);
  const top = Math.min(residuals.depths[condition], ...depths);
  const end = Math.max(top, ...depths.map((depth) => depth + 1));
  const needs = new Int32Array(residuals.depths[ALWAYS] - top);
  for (const { place, weight } of taken) needs[residuals.depthOf[place] - top] = weight;
  const changes = needs.map((weight) => -weight);
  for (const { place, weight } of given) changes[residuals.depthOf[place] - top] += weight;
  return { transition, backward, top, end, needs, changes, condition };
}

/** The events that start at each depth; those that read no place come last. */
export function byTop(events: readonly Event[], depths: number): Event[][] {
  const lists = Array.from({ length: depths + 1 }, (): Event[] => []);
  for (const event of events) lists[event.top].push(event);
  return lists;
}

/** What remains of the event's condition past `depth`, where the place holds `tokens`: NEVER if it cannot fire. */
export function conditionBelow(
  event: Event,
  residuals: Residuals,
  condition: number,
  depth: number,
  tokens: number,
): number {
  if (tokens < event.needs[depth - event.top]) return NEVER;
  return residuals.step(condition, depth, event.backward ? tokens + event.changes[depth - event.top] : tokens);
}
