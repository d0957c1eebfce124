/** What `generate` can be asked for. docs/generated-code.md describes each choice. */

export const TARGETS = ['st', 'c', 'plcopen'] as const;
export type Target = (typeof TARGETS)[number];

export const DIALECTS = ['beremiz', 'codesys'] as const;
export type Dialect = (typeof DIALECTS)[number];

export const NAMINGS = ['short', 'clear'] as const;
export type Naming = (typeof NAMINGS)[number];

export const ARBITERS = ['first', 'fair'] as const;
export type Arbiter = (typeof ARBITERS)[number];

export interface CodeOptions {
  readonly target: Target;
  /** Of PLCopen XML; `beremiz` when absent. */
  readonly dialect?: Dialect;
  /** When absent, `clear` for a net with units and `short` for any other. */
  readonly names?: Naming;
  /** `first` when absent. */
  readonly arbiter?: Arbiter;
  /** Adds the pins, or the function, that load a marking. */
  readonly load?: boolean;
}
