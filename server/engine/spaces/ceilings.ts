import { allOf, comparePlace, type Condition } from '../../../language/model/condition.js';
import { MAX_TOKENS, type Net } from '../../../language/model/net.js';

const FIRST_HEADROOM = 8;
const HEADROOM_GROWTH = 4;

/** Provisional limits on the places that no invariant bounds, which make a search finite. */
export class Ceilings {
  private readonly ceilings = new Map<number, number>();

  constructor(
    private readonly net: Net,
    bounds: readonly number[],
  ) {
    for (const place of bounds.keys()) if (bounds[place] === Infinity) this.setHeadroom(place, FIRST_HEADROOM);
  }

  /** No place is over its ceiling. */
  get condition(): Condition {
    return allOf(Array.from(this.ceilings, ([place, ceiling]) => comparePlace(place, '<=', ceiling)));
  }

  isPassedIn(peaks: readonly number[]): boolean {
    return [...this.ceilings].some(([place, ceiling]) => peaks[place] > ceiling);
  }

  raiseOver(peaks: readonly number[]): void {
    for (const [place, ceiling] of this.ceilings) {
      if (peaks[place] > ceiling)
        this.setHeadroom(place, (peaks[place] - this.net.places[place].initial) * HEADROOM_GROWTH);
    }
  }

  private setHeadroom(place: number, headroom: number): void {
    this.ceilings.set(place, Math.min(MAX_TOKENS, this.net.places[place].initial + headroom));
  }
}
