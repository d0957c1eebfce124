import { evaluate, namesIn, substitute, type Arithmetic, type Numbers } from '../../../language/model/arithmetic.js';
import type { Range, Summand } from '../../../language/model/template.js';
import { bundled, pipelinesAmong } from './bundles.js';
import type { Extent, Wording } from './family.js';
import type { Binder, Feature, PlaceFeature } from './feature.js';
import { exactly, fit } from './fit.js';
import type { Names } from './instance.js';
import { indicesOf, outlineKey, withIndices, type Outline, type Pattern } from './place-patterns.js';
import { namesOf, selectorsFor, SUMMED, type Selector } from './selectors.js';

const MAX_FEATURES_PER_PATTERN = 60;
const MAX_FACTORS = 4;
/** The cost of a neighbour, or of a sum over all. */
const PLAIN_INDEX = 0.25;
const COSTS = { idle: 0.1, outsideModule: 0.15, factor: 0.3, variable: 0.6, mixture: 0.2 };

/** The features that the members of one family can name. */
export class Vocabulary {
  /** The loop variables and `const` parameters. */
  readonly variables: readonly string[];
  readonly isInModule: boolean;
  private readonly freeNames: readonly string[];
  private readonly features = new Map<Binder | undefined, Map<string, PlaceFeature[]>>();
  private readonly selectors = new Map<string, Selector[]>();
  private readonly extents = new Map<string, Extent[] | undefined>();
  private readonly binders = new Map<string, Binder[]>();
  private readonly unplaced: Feature[];

  /** `probes` are the names of some instances, in as many variants as possible; the first is of the present net. */
  constructor(
    readonly probes: readonly Names[],
    private readonly wording: Wording,
  ) {
    const [{ scope }] = probes;
    this.variables = [...scope.numbers.keys()];
    this.isInModule = scope.unit.length > 0;
    this.freeNames = wording.freeNames.filter((name) => !probes[0].hides(name));
    this.unplaced = [
      ...[...scope.conditions.keys()].map((name): Feature => ({ kind: 'parameter', name, cost: 0.9 })),
      ...this.variables.map((value): Feature => ({ kind: 'number', value, cost: COSTS.variable })),
    ];
  }

  /** Those that mention a place of `patterns` or none, for use inside `binder` if there is one. The plainest first. */
  featuresOf(patterns: readonly Pattern[], binder?: Binder): Feature[] {
    const known = this.features.get(binder) ?? new Map<string, PlaceFeature[]>();
    this.features.set(binder, known);
    const of = (group: readonly Pattern[]): PlaceFeature[] => {
      const key = JSON.stringify(group.map(({ outline }) => outlineKey(outline)).sort());
      if (!known.has(key)) {
        known.set(
          key,
          group.length > 1 ? bundled(group.map((one) => of([one]))) : this.placeFeatures(group[0].outline, binder),
        );
      }
      return known.get(key)!;
    };
    const [names] = this.probes;
    const pipelines = pipelinesAmong(
      patterns.flatMap(({ outline }) => names.pattern(outline) ?? []),
      names.net,
    );
    const features = new Set([...patterns.map((pattern) => [pattern]), ...pipelines].flatMap(of));
    return [...features, ...this.unplaced].sort((a, b) => a.cost - b.cost);
  }

  /** The ranges that an `all` or `any` over these patterns could have, the plainest first. */
  bindersOf(patterns: readonly Pattern[]): Binder[] {
    const extents = patterns.flatMap(({ outline }) => this.extentsOf(outline) ?? []);
    const binders = extents.flatMap((extent) => {
      const key = JSON.stringify(extent);
      if (!this.binders.has(key)) this.binders.set(key, this.bindersOver(extent));
      return this.binders.get(key)!;
    });
    return [...new Set(binders)].sort((a, b) => a.cost - b.cost);
  }

  private bindersOver(extent: Extent): Binder[] {
    const [variable] = this.freeNames;
    const whole = { variable, ...extent };
    const ranges = selectorsFor(
      extent,
      { variables: this.variables, constants: [], written: [], ranges: [] },
      this.probesOf(extent),
    )
      .filter(({ range, cost }) => range && cost < COSTS.variable)
      .map(({ range, cost }) => ({ range: { variable, ...range! }, cost: 0.5 + cost }));
    const isInside = (name: string): boolean =>
      this.probesOf(extent).every(
        ({ numbers, first, last }) => first <= numbers.get(name)! && numbers.get(name)! <= last,
      );
    return [...ranges, ...this.variables.filter(isInside).map((except) => ({ range: whole, except, cost: 0.75 }))];
  }

  private placeFeatures(outline: Outline, binder: Binder | undefined): PlaceFeature[] {
    const extents = this.extentsOf(outline);
    if (!extents) return [];
    const choices = plainestChoices(
      extents.map((extent) => this.selectorsOf(extent, binder)),
      binder,
    );

    const names = this.probes.find((probe) => probe.pattern(outline))!;
    const { places, isIdle } = names.pattern(outline)!;
    const isForeign = this.isInModule && !names.hides(outline[0].name);
    const baseCost = 1 + (isIdle ? COSTS.idle : 0) + (isForeign ? COSTS.outsideModule : 0);
    return choices.flatMap(({ selectors, cost, isBound }) => {
      const summand = this.summandOf(outline, selectors, binder);
      if (!summand) return [];
      const edges = selectors.flatMap(({ edge }) => edge ?? []);
      return [1, ...this.factorsOf(summand)].map((factor) => ({
        kind: 'places' as const,
        summand: { ...summand, factor },
        cost: baseCost + cost + (factor === 1 ? 0 : COSTS.factor),
        selectors: selectors.map((selector) => (selector.isWhole ? undefined : selector)),
        rank: places[0],
        isIdle,
        isBound,
        edges,
      }));
    });
  }

  private summandOf(outline: Outline, selectors: readonly Selector[], binder: Binder | undefined): Summand | undefined {
    const freeNames = this.freeNames.slice(binder ? 1 : 0);
    if (selectors.filter(({ range }) => range).length > freeNames.length) return undefined;
    const ranges: Range[] = [];
    const indices = selectors.map(({ index, range }) => {
      if (!range) return index;
      const variable = freeNames[ranges.length];
      ranges.push({ variable, ...range });
      return substitute(index, SUMMED, variable);
    });
    return { factor: 1, place: withIndices(outline, indices), ranges };
  }

  /** A written factor that depends on a variable, as in `sum(k in 1..N: k*on[k])`, goes with the place's index. */
  private factorsOf({ place }: Summand): Arithmetic[] {
    const factors = this.wording.factors.flatMap((factor) => {
      const [variable, ...others] = namesIn(factor).filter((name) => !this.probes[0].constants.has(name));
      if (variable === undefined) return [factor];
      if (others.length > 0) return [];
      const indices = indicesOf(place);
      if (indices.length === 0) return this.variables.includes(variable) ? [factor] : [];
      return indices.map((index) => substitute(factor, variable, index));
    });
    return factors.filter((factor) => factor !== 1).slice(0, MAX_FACTORS);
  }

  private selectorsOf(extent: Extent, binder: Binder | undefined): Selector[] {
    const key = JSON.stringify([extent, binder?.range]);
    if (!this.selectors.has(key)) {
      const words = {
        variables: binder ? [binder.range.variable, ...this.variables] : this.variables,
        constants: [...this.probes[0].constants.keys()],
        written: binder ? [] : this.wording.calculations,
        ranges: this.wording.ranges,
      };
      this.selectors.set(key, selectorsFor(extent, words, this.probesOf(extent, binder)));
    }
    return this.selectors.get(key)!;
  }

  private probesOf(extent: Extent, binder?: Binder): { numbers: Numbers; first: number; last: number }[] {
    return this.probes
      .flatMap(({ numbers }) => (binder ? endsOfRange(binder.range, numbers) : [numbers]))
      .map((numbers) => ({ numbers, first: evaluate(extent.first, numbers), last: evaluate(extent.last, numbers) }));
  }

  /** For each index of the pattern, its range in the words of the scope. */
  private extentsOf(outline: Outline): Extent[] | undefined {
    const key = outlineKey(outline);
    if (!this.extents.has(key)) {
      this.extents.set(key, this.fitExtents(outline));
    }
    return this.extents.get(key);
  }

  private fitExtents(outline: Outline): Extent[] | undefined {
    const probes = this.probes.filter((names) => names.pattern(outline));
    if (probes.length === 0) return undefined;
    const isLocal = probes[0].hides(outline[0].name);
    const extents: Extent[] = [];
    for (const position of indicesOf(outline).keys()) {
      const [first, last] = (['first', 'last'] as const).map((side) => {
        const cases = probes.map((names) =>
          exactly(isLocal ? names.numbers : names.constants, names.pattern(outline)![side][position]),
        );
        return fit(cases, {
          written: this.wording.calculations,
          favoured: isLocal && side === 'last' ? this.variables : [],
        });
      });
      if (first === undefined || last === undefined) return undefined;
      extents.push({ first, last });
    }
    return extents;
  }
}

interface Choice {
  readonly selectors: readonly Selector[];
  readonly cost: number;
  readonly isBound: boolean;
}

/** A selector for each index. */
function plainestChoices(options: readonly (readonly Selector[])[], binder: Binder | undefined): Choice[] {
  let choices: Choice[] = [{ selectors: [], cost: 0, isBound: false }];
  for (const selectors of options) {
    const bound = selectors.map(
      (selector) => binder !== undefined && namesOf(selector).includes(binder.range.variable),
    );
    choices = choices
      .flatMap((choice, rank) =>
        // Both lists are sorted, so a pair that is far down in both cannot be among the plainest.
        selectors.slice(0, Math.ceil(MAX_FEATURES_PER_PATTERN / (rank + 1))).map((next, at) => ({
          selectors: [...choice.selectors, next],
          cost:
            choice.cost +
            next.cost +
            ((choice.cost > PLAIN_INDEX && next.cost > 0) || (choice.cost > 0 && next.cost > PLAIN_INDEX)
              ? COSTS.mixture
              : 0),
          isBound: choice.isBound || bound[at],
        })),
      )
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MAX_FEATURES_PER_PATTERN);
  }
  return choices;
}

function endsOfRange({ variable, first, last }: Range, numbers: Numbers): Numbers[] {
  const ends = [evaluate(first, numbers), evaluate(last, numbers)];
  return ends[0] > ends[1] ? [] : ends.map((value) => new Map(numbers).set(variable, value));
}
