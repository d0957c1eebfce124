import type { Condition } from '../../language/model/condition.js';
import type { Marking, Net } from '../../language/model/net.js';
import type { Loss } from './results.js';
import type { Diagram } from './sets/diagram.js';

/**
 * `explored` is every marking that synthesis reaches, the forbidden ones that it stops at included.
 * `critical` and `sound` name a controllable transition.
 */
export type Region =
  'explored' | 'forbidden' | 'admissible' | 'border' | { readonly critical: number } | { readonly sound: number };

/** Questions about a solved net, whichever engine solved it. Without a controller, nothing is admissible. */
export interface Behaviour {
  readonly net: Net;
  count(region: Region, where?: Condition): bigint;
  contains(region: Region, marking: Marking): boolean;
  /** Up to `limit` members: a nearest one to the initial marking first, the rest in a repeatable order. */
  list(region: Region, limit: number, where?: Condition): Marking[];
  /** A shortest trace to an explored marking; through admissible markings when it is admissible or border forbidden. */
  traceTo(marking: Marking): readonly number[];
  /** Why an explored marking is outside G; undefined inside it. */
  lossFrom(marking: Marking): Loss | undefined;
  diagram(region: Region): Diagram;
}
