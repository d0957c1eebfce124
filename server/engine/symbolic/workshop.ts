import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { PlaceGroup } from '../structure/place-groups.js';
import type { Cache } from './cache.js';
import { OpenNode } from './open-node.js';
import { Forest, type Budget } from './forest.js';
import { Levels } from './levels.js';
import { Relations } from './relations.js';
import { Residuals } from './residuals.js';

/** Unfolded conditions and relations are charged for once they have grown by this much. */
const BYTES_PER_CHARGE = 2 ** 16;
const BYTES_PER_STEP = 8;

/** What the operations on one net's diagrams share, and the account of the memory that it takes. */
export class Workshop implements Budget {
  readonly levels: Levels;
  readonly forest: Forest;
  readonly residuals: Residuals;
  readonly relations: Relations;
  /** One for each level, since an operation only ever calls itself on a deeper one. */
  readonly openNodes: readonly OpenNode[];
  /** Goes up whenever the nodes are renumbered. */
  generation = 0;
  private readonly caches = new Set<Cache>();
  readonly passResults: Cache;
  private passes = 0;
  private unfoldedBytes = 0;
  private chargedBytes = 0;

  constructor(
    private readonly net: Net,
    private readonly bounds: readonly number[],
    layout: readonly PlaceGroup[] | Levels,
    public meter: Meter,
  ) {
    const onGrowth = (bytes: number): void => this.unfolded(bytes);
    this.forest = new Forest(this);
    this.levels = layout instanceof Levels ? layout : Levels.of(net, layout, onGrowth);
    this.residuals = new Residuals(net, bounds, this.levels, onGrowth);
    this.relations = new Relations(net, this.levels, this.residuals, onGrowth);
    this.passResults = this.newCache();
    this.openNodes = this.levels.at.map(() => new OpenNode(this.forest));
  }

  /** An empty workshop for the reverse order. */
  reversed(): Workshop {
    return new Workshop(this.net, this.bounds, this.levels.reversed(), this.meter);
  }

  get bytes(): number {
    let bytes = this.forest.bytes + this.unfoldedBytes;
    for (const cache of this.caches) bytes += cache.bytes;
    return bytes;
  }

  reserve(bytes: number): void {
    this.meter.charge(this, this.bytes + bytes);
  }

  hasRoomFor(bytes: number): boolean {
    this.reserve(0);
    return this.meter.hasRoomFor(bytes);
  }

  /** It counts as memory in use until it is dropped. */
  newCache(): Cache {
    const cache = this.forest.newCache();
    this.caches.add(cache);
    return cache;
  }

  dropCache(cache: Cache): void {
    this.caches.delete(cache);
  }

  /** A number under which one pass over the diagrams can keep its results in `passResults`. */
  newPass(): number {
    return ++this.passes;
  }

  compact(roots: Iterable<{ node: number }>): void {
    this.generation++;
    this.forest.compact(roots);
    for (const cache of this.caches) cache.clear();
  }

  /** Drops what an interrupted operation left half built. */
  tidy(): void {
    this.forest.top = 0;
    for (const openNode of this.openNodes) openNode.clear();
  }

  private unfolded(bytes: number): void {
    this.unfoldedBytes += bytes;
    if (this.unfoldedBytes < this.chargedBytes + BYTES_PER_CHARGE) return;
    this.chargedBytes = this.unfoldedBytes;
    this.reserve(0);
    this.meter.tick(BYTES_PER_CHARGE / BYTES_PER_STEP);
  }
}
