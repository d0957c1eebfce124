import type { PlaceFeature } from './feature.js';

/** What a guard may be made of. The less, the quicker the search, and the less it can bend a guard to fit by chance. */
export interface Reach {
  readonly rules: number;
  /** Nothing but upper bounds on busy places, which is what most guards are. */
  readonly limitsOnly?: boolean;
  /** `all` and `any`. */
  readonly quantifiers?: boolean;
  readonly gates?: boolean;
  /** Weights that the text does not have. */
  readonly weights?: boolean;
  readonly maxCost?: number;
  allows?(feature: PlaceFeature): boolean;
}
