import { allOf, comparePlace, type Condition } from '../../../language/model/condition.js';
import { MAX_TOKENS, type Net } from '../../../language/model/net.js';
import { LimitReached } from '../meter.js';

const HEADROOM_GROWTH = 4;

/** Provisional limits on some places, which make a search finite. Headroom is counted from the initial tokens. */
export class Ceilings {
  mostHeadroom = 0;
  private readonly ceilings = new Map<number, number>();

  constructor(
    private readonly net: Net,
    places: Iterable<number>,
    private readonly firstHeadroom: number,
  ) {
    for (const place of places) this.add(place);
  }

  /** No place is over its ceiling. */
  get condition(): Condition {
    return allOf(Array.from(this.ceilings, ([place, ceiling]) => comparePlace(place, '<=', ceiling)));
  }

  /** False if the place has a ceiling already. */
  add(place: number): boolean {
    if (this.ceilings.has(place)) return false;
    this.setHeadroom(place, this.firstHeadroom);
    return true;
  }

  isPassedIn(peaks: readonly number[]): boolean {
    return [...this.ceilings].some(([place, ceiling]) => peaks[place] > ceiling);
  }

  /** Throws if a place is over the most that any may hold. */
  raiseOver(peaks: readonly number[]): void {
    const overflowing = peaks.findIndex((tokens) => tokens > MAX_TOKENS);
    if (overflowing >= 0) throw new LimitReached('tokens', MAX_TOKENS, overflowing);
    for (const [place, ceiling] of this.ceilings) {
      if (peaks[place] <= ceiling) continue;
      this.setHeadroom(place, (peaks[place] - this.net.places[place].initial) * HEADROOM_GROWTH);
    }
  }

  private setHeadroom(place: number, headroom: number): void {
    this.mostHeadroom = Math.max(this.mostHeadroom, headroom);
    this.ceilings.set(place, Math.min(MAX_TOKENS, this.net.places[place].initial + headroom));
  }
}
