export const ENGINES = ['auto', 'explicit', 'symbolic'] as const;
export type Engine = (typeof ENGINES)[number];

export const METHODS = ['best', 'paper'] as const;
export type Method = (typeof METHODS)[number];

export interface Limits {
  /** Explored markings; no limit when absent. */
  readonly markings?: number;
  /** What the engine's tables may take. */
  readonly memoryMb: number;
  /** No limit when absent. */
  readonly seconds?: number;
}

export interface Options {
  readonly engine: Engine;
  readonly method: Method;
  /** Multiplies the counted work that the search for a short guard may do. */
  readonly effort: number;
  /** Spares the search for the guards that are only offered beside each one: the paper's, and a plainer one. */
  readonly withoutAlternatives?: boolean;
  readonly limits: Limits;
  /** `check` also looks for what a scanning PLC can get wrong. */
  readonly scan?: boolean;
}

export const DEFAULT_OPTIONS: Options = { engine: 'auto', method: 'best', effort: 1, limits: { memoryMb: 2048 } };
