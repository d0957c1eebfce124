import { Draft } from './draft.js';
import { byTop, conditionBelow, type Event } from './events.js';
import { EDGE, EMPTY, type Forest } from './forest.js';
import { UNKNOWN, type Memo } from './memo.js';
import { ALWAYS, NEVER, type Residuals } from './residuals.js';

/** What a saturation stays inside: a set, as its node, or a condition, as its negated residual. Zero admits nothing. */
export type Fence = number;

export function conditionFence(residual: number): Fence {
  return 0 - residual;
}

/**
 * One closure of a set under some events, inside a fence. Each node is closed under the events that start at its level
 * before any node above sees it, which keeps the intermediate diagrams close to the final one in size.
 * With a cost of one a firing, the result gives each marking its distance from the set.
 */
export class Saturation {
  private readonly eventsAt: Event[][];
  private readonly drafts: Draft[];
  private readonly memo: Memo;
  private readonly depths: number;
  private unfenced = false;

  constructor(
    private readonly forest: Forest,
    private readonly residuals: Residuals,
    events: readonly Event[],
    private readonly firingCost: number,
  ) {
    this.depths = residuals.depths[ALWAYS];
    const moving = events.filter((event) => event.changes.some((change) => change !== 0));
    this.eventsAt = byTop(moving, this.depths);
    this.drafts = this.eventsAt.map(() => new Draft(forest));
    this.memo = forest.newMemo();
  }

  close(set: number, fence: Fence): number {
    this.unfenced = fence === conditionFence(ALWAYS);
    return set === EMPTY || fence === 0 ? EMPTY : this.saturate(0, set, fence);
  }

  private saturate(depth: number, node: number, fence: Fence): number {
    const { forest, memo } = this;
    forest.offset = 0;
    if (depth === this.depths) return node;
    const known = memo.get(node, fence, -1, 0);
    if (known !== UNKNOWN) {
      forest.offset = memo.offset;
      return known;
    }
    for (let at = forest.first[node], end = forest.first[node + 1]; at < end; at += EDGE) {
      const { cells } = forest;
      const below = this.fenceBelow(fence, depth, cells[at]);
      const child = below === 0 ? EMPTY : this.saturate(depth + 1, cells[at + 1], below);
      if (child !== EMPTY) this.drafts[depth].merge(cells[at], child, cells[at + 2] + forest.offset);
    }
    const result = this.closeDraft(depth, fence);
    return memo.set(node, fence, -1, 0, result, forest.offset);
  }

  /** The saturated image of a saturated node under the part of `event` from `depth` down. */
  private fire(event: Event, depth: number, node: number, condition: number, fence: Fence): number {
    const { forest, memo } = this;
    if (depth >= event.end && condition === ALWAYS) {
      // Under another part of the fence the node may reach more, or less.
      if (!this.unfenced) return this.saturate(depth, node, fence);
      forest.offset = 0;
      return node;
    }
    const known = memo.get(node, fence, event.transition, condition);
    if (known !== UNKNOWN) {
      forest.offset = memo.offset;
      return known;
    }
    for (let at = forest.first[node], end = forest.first[node + 1]; at < end; at += EDGE) {
      const { cells } = forest;
      this.fireEdge(event, depth, cells[at], cells[at + 1], cells[at + 2], condition, fence);
    }
    const result = this.closeDraft(depth, fence);
    return memo.set(node, fence, event.transition, condition, result, forest.offset);
  }

  private fireEdge(
    event: Event,
    depth: number,
    tokens: number,
    child: number,
    cost: number,
    condition: number,
    fence: Fence,
  ): void {
    const remaining = conditionBelow(event, this.residuals, condition, depth, tokens);
    if (remaining === NEVER) return;
    const next = tokens + event.changes[depth - event.top];
    const below = this.fenceBelow(fence, depth, next);
    if (below === 0) return;
    const image = this.fire(event, depth + 1, child, remaining, below);
    if (image !== EMPTY) this.drafts[depth].merge(next, image, cost + this.forest.offset);
  }

  private closeDraft(depth: number, fence: Fence): number {
    const draft = this.drafts[depth];
    const events = this.eventsAt[depth];
    for (let edge = draft.take(); edge >= 0; edge = draft.take()) {
      for (const event of events) {
        const cost = draft.cost[edge] + this.firingCost;
        this.fireEdge(event, depth, draft.tokens[edge], draft.child[edge], cost, event.condition, fence);
      }
      this.forest.meter.tick(1 + events.length);
    }
    const result = draft.finish();
    if (result !== EMPTY && !this.unfenced) this.memo.set(result, fence, -1, 0, result, 0);
    return result;
  }

  private fenceBelow(fence: Fence, depth: number, tokens: number): Fence {
    return fence > 0 ? this.forest.child(fence, tokens) : conditionFence(this.residuals.step(-fence, depth, tokens));
  }
}
