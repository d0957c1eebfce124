/** What the search for a family's guard must know of the text, as plain data. */
import type { Arithmetic, Numbers } from '../../../language/model/arithmetic.js';
import type { Condition } from '../../../language/model/condition.js';
import type { NameStep, Net } from '../../../language/model/net.js';

/** What names mean where a guard is written, beside the constants and places of the file. */
export interface Scope {
  /** The unit whose module holds the text; empty outside a module. */
  readonly unit: readonly NameStep[];
  /** Loop variables and `const` parameters. */
  readonly numbers: Numbers;
  readonly places: ReadonlyMap<string, number>;
  readonly conditions: ReadonlyMap<string, Condition>;
  /** The names that the module declares, which hide those of the file. */
  readonly declared: ReadonlySet<string>;
}

export interface Member {
  readonly transition: number;
  readonly scope: Scope;
}

/** Controllable transitions that one written guard can serve. */
export interface Family {
  /** The same whatever the values of the constants. */
  readonly id: string;
  /**
   * Where the guard would go: after the declaration, or in a statement of its own, whose first variables are the
   * indices of the members' names. With `none`, the members can only be given guards of one shape.
   */
  readonly site: 'clause' | 'statement' | 'none';
  readonly members: readonly Member[];
}

/** The text, written out for some values of its constants. */
export interface Expansion {
  readonly net: Net;
  readonly constants: Numbers;
  /** They may overlap; the first for which a guard is found has its members. */
  readonly families: readonly Family[];
}

export interface Setting {
  /** The constants that do not have their present values. */
  readonly changed: Readonly<Record<string, number>>;
  /** Absent if the text is not valid for them, or too large. It may be made only when it is asked for. */
  readonly expansion?: Expansion;
}

/** Settings that differ from a centre in one constant, the nearest first. */
export interface Steps {
  readonly down: readonly Setting[];
  readonly up: readonly Setting[];
  /** At the centre, the constant is a size too small to be typical. */
  readonly isCramped: boolean;
}

/** A small setting, and the steps from it for each constant. */
export interface Neighbourhood {
  readonly centre: Setting;
  readonly steps: readonly Steps[];
}

export interface Extent {
  readonly first: Arithmetic;
  readonly last: Arithmetic;
}

/** Pieces of the text, so that a guard is put in the author's words. */
export interface Wording {
  /** Indices and other calculations. */
  readonly calculations: readonly Arithmetic[];
  /** What places are multiplied by. */
  readonly factors: readonly Arithmetic[];
  /** Those of the variables. */
  readonly ranges: readonly Extent[];
  /** Names that a `sum` could give to its variable, unless a loop around it has taken them. */
  readonly freeNames: readonly string[];
}

export interface FamilyInput extends Omit<Expansion, 'net'> {
  /** Equal for texts that differ only in layout, comments and written guards. */
  readonly key: string;
  /** Alternatives; the first whose centre needs guards is used. */
  readonly neighbourhoods: readonly Neighbourhood[];
  readonly wording: Wording;
}
