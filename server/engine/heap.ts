/** A queue that gives the item of least rank first. */
export class Heap<T> {
  private readonly entries: { readonly rank: number; readonly item: T }[] = [];

  push(rank: number, item: T): void {
    const { entries } = this;
    let at = entries.length;
    while (at > 0 && entries[(at - 1) >> 1].rank > rank) {
      entries[at] = entries[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    entries[at] = { rank, item };
  }

  pop(): T | undefined {
    const { entries } = this;
    const first = entries[0];
    const last = entries.pop();
    if (!last || entries.length === 0) return first?.item;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1].rank < entries[child].rank) child++;
      if (entries[child].rank >= last.rank) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return first.item;
  }
}
