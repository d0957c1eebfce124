/** Turns a draft's read arcs, inhibitor arcs and capacities into ranges of tokens, and those into conditions. */
import { allOf, anyOf, comparePlace, FALSE, type Condition } from '../../../language/model/condition.js';
import type { Arc } from '../../../language/model/net.js';
import { quote } from '../file-problem.js';
import { checkedCount, type Draft, type DraftTransition } from './draft.js';

export interface TokenRange {
  readonly least: number;
  readonly most: number;
}

/** What each of some places must hold. */
export class TokenRanges extends Map<number, TokenRange> {
  narrow(place: number, { least = 0, most = Infinity }: Partial<TokenRange>): void {
    const earlier = this.get(place) ?? { least, most };
    this.set(place, { least: Math.max(least, earlier.least), most: Math.min(most, earlier.most) });
  }

  met(): Condition {
    return allOf(
      [...this].flatMap(([place, { least, most }]) => {
        if (least > most) return FALSE;
        if (least === most) return comparePlace(place, '==', least);
        return [
          ...(least > 0 ? [comparePlace(place, '>=', least)] : []),
          ...(most < Infinity ? [comparePlace(place, '<', most + 1)] : []),
        ];
      }),
    );
  }

  missed(): Condition {
    return anyOf(
      [...this].flatMap(([place, { least, most }]) => [
        ...(least > 0 ? [least === 1 ? comparePlace(place, '==', 0) : comparePlace(place, '<', least)] : []),
        ...(most < Infinity ? [comparePlace(place, '>=', most + 1)] : []),
      ]),
    );
  }
}

export interface FiringRule {
  readonly inputs: readonly Arc[];
  readonly outputs: readonly Arc[];
  /** What it asks of the marking beyond its inputs. */
  readonly tests: TokenRanges;
}

/** Parallel arcs add up. Read and inhibitor arcs are tests, of which all must pass. */
export function firingRule(draft: Draft, transition: DraftTransition): FiringRule {
  const flows = { input: new Map<number, number>(), output: new Map<number, number>() };
  const tests = new TokenRanges();
  for (const { kind, place, weight, at } of transition.arcs) {
    if (kind === 'read') tests.narrow(place, { least: weight });
    else if (kind === 'inhibitor') tests.narrow(place, { most: weight - 1 });
    else flows[kind].set(place, checkedCount((flows[kind].get(place) ?? 0) + weight, at));
  }
  for (const [place, produced] of flows.output) {
    const { capacity, id } = draft.places[place];
    if (capacity === undefined) continue;
    const consumed = flows.input.get(place) ?? 0;
    if (produced > consumed) tests.narrow(place, { most: capacity - (produced - consumed) });
    if (consumed > 0) {
      const message = `The capacity of ${quote(id)} limits what it holds after a firing. Some tools also stop a self-loop on a full place.`;
      draft.remark('import-translated', message, transition.at);
    }
  }
  const toArcs = (flow: Map<number, number>): Arc[] => [...flow].map(([place, weight]) => ({ place, weight }));
  return { inputs: toArcs(flows.input), outputs: toArcs(flows.output), tests };
}

/** Holds where the transition is not enabled. */
export function disabledCondition({ inputs, tests }: FiringRule): Condition {
  const needs = new TokenRanges(tests);
  for (const { place, weight } of inputs) needs.narrow(place, { least: weight });
  return needs.missed();
}
