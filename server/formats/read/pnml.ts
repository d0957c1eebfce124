import { quote } from '../file-problem.js';
import { GENERAL_ADVICE } from '../unread-formats.js';
import { Draft, ImportRefusal, parseCount, resetArcRefusal, type ArcKind, type DraftNode } from './draft.js';
import { Dots } from './pnml-dots.js';
import {
  checkLabels,
  colourRefusal,
  describe,
  labelOf,
  labelSet,
  labelText,
  nameOf,
  pointOf,
  TokenCounter,
} from './pnml-labels.js';
import { FlatNet, type PnmlArc } from './pnml-pages.js';
import { remarkOnToolData, stochasticProperty } from './pnml-tools.js';
import { activeComponents, composeTapaal, isTapaal } from './tapaal.js';
import { childNamed, childrenNamed, parseXml, tag, type XmlElement } from './xml.js';

export interface NetChoice {
  /** Its position in the file, from 1. */
  readonly number: number;
  readonly id: string;
  readonly name: string;
  /** What picks this net and no other. */
  readonly selector: string;
}

/** The file holds several nets, or not the one that was asked for. */
export class ChoiceNeeded extends ImportRefusal {
  constructor(
    cause: string,
    readonly nets: readonly NetChoice[],
    at: number,
  ) {
    const list = nets.slice(0, 50).map(({ selector, name }) => quote(selector) + (name && ` (${quote(name)})`));
    super('import-choice', `${cause} Choose with --net: ${list.join(', ')}.`, at);
  }
}

const PLACE_LABELS = labelSet(
  `initialMarking marking token tokens hlinitialMarking capacity finalMarking type component
   invariant colorInvariant initialMarkingAge`,
);
const TRANSITION_LABELS = labelSet(
  `player timed priority rate infiniteServer delay urgent type guard condition component
   distribution firingMode weight value a b mean stddev shape scale logMean logStddev c p`,
);
const ARC_LABELS = labelSet('source target inscription hlinscription weight type arctype colorInterval transportID');

/** By the element's name or its type, in lower case. `flow` goes the way that the arc points. */
const ARC_TYPES = new Map<string, 'flow' | 'both' | 'read' | 'inhibitor' | 'reset'>([
  ...['arc', 'inputarc', 'outputarc', 'normal', 'regular', 'timed', 'transport', 'transportarc'].map(
    (type) => [type, 'flow'] as const,
  ),
  ...['read', 'test', 'readarc'].map((type) => [type, 'read'] as const),
  ...['inhibitor', 'inhibitorarc', 'tapninhibitor'].map((type) => [type, 'inhibitor'] as const),
  ...['reset', 'resetarc'].map((type) => [type, 'reset'] as const),
  ['biflow', 'both'],
]);

/** The rank of a timed transition in a stochastic net: below every immediate one. */
const TIMED_RANK = -1;

/** Reads PNML leniently, in the dialects of docs/formats.md. `wanted` is the id, name or position of a net. */
export function readPnml(text: string, wanted?: string): Draft {
  const root = parseXml(text);
  if (root.name !== 'pnml') {
    const message = `This is XML with the root element ${tag(root)}, not PNML. ${GENERAL_ADVICE}`;
    throw new ImportRefusal('import-invalid', message, root.at);
  }
  const nets = childrenNamed(root, 'net');
  if (nets.length === 0) throw new ImportRefusal('import-invalid', 'The file holds no <net>.', root.at);
  const draft = new Draft();
  if (!isTapaal(root)) return new PnmlReader(root, chooseNet(nets, wanted), draft).read();
  const components = wanted === undefined ? activeComponents(nets, draft) : [chooseNet(nets, wanted)];
  if (wanted !== undefined && nets.length > 1) {
    const message = 'This component is read alone. Without --net, it is joined with the others.';
    draft.remark('import-ignored', message, components[0].at);
  }
  return new PnmlReader(root, composeTapaal(root, components, draft), draft).read();
}

function chooseNet(nets: readonly XmlElement[], wanted?: string): XmlElement {
  if (nets.length === 1 && wanted === undefined) return nets[0];
  const ids = nets.map(({ attributes }) => attributes.id ?? '');
  const idsSuffice = new Set([...ids, '']).size > ids.length;
  const choices = nets.map((net, index) => ({
    number: index + 1,
    id: ids[index],
    name: nameOf(net),
    selector: idsSuffice ? ids[index] : String(index + 1),
  }));
  if (wanted === undefined) throw new ChoiceNeeded(`The file holds ${nets.length} nets.`, choices, nets[1].at);
  for (const key of ['selector', 'id', 'name', 'number'] as const) {
    const matches = choices.filter((choice) => String(choice[key]) === wanted);
    if (matches.length === 1) return nets[matches[0].number - 1];
  }
  throw new ChoiceNeeded(`${quote(wanted)} does not pick one net of this file.`, choices, nets[0].at);
}

class PnmlReader {
  private readonly tokens = new TokenCounter();
  private readonly indices = new Map<XmlElement, number>();
  private readonly ranks = new Map<number, number[]>();
  private readonly flat: FlatNet;
  private readonly dots: Dots;

  constructor(
    root: XmlElement,
    private readonly net: XmlElement,
    private readonly draft: Draft,
  ) {
    this.flat = new FlatNet(net, draft);
    this.dots = new Dots([root, ...this.flat.containers]);
    const sorted = this.flat.places.filter((place) => this.dots.hasSort(place));
    const { type = '' } = net.attributes;
    const isHighLevel = /symmetric|highlevel|(?<!pt-)hlpng|colou?red/i.test(type);
    if (isHighLevel && sorted.length < Math.max(1, this.flat.places.length)) {
      throw colourRefusal(`${describe(net)} has the type ${quote(type)}`, net.at);
    }
  }

  read(): Draft {
    this.draft.name = nameOf(this.net);
    for (const place of this.flat.places) this.place(place);
    for (const transition of this.flat.transitions) this.transition(transition);
    for (const arc of this.flat.arcs()) this.arc(arc);
    for (const container of this.flat.containers) this.netLabels(container);
    this.finalMarkingOnPlaces();
    this.priorities();
    return this.draft;
  }

  private check(element: XmlElement, understood: ReadonlySet<string>): void {
    checkLabels(element, understood, this.draft);
    remarkOnToolData(element, this.draft);
  }

  private node(element: XmlElement): DraftNode {
    const { id = '', component } = element.attributes;
    const sheet = this.flat.containerOf.get(element)?.at;
    return { id, label: nameOf(element), scope: component, point: pointOf(element), sheet, at: element.at };
  }

  private place(element: XmlElement): void {
    this.check(element, PLACE_LABELS);
    const index = this.draft.addPlace(this.node(element));
    this.indices.set(element, index);
    if (!this.dots.hasSort(element)) this.requireOneOf(element, 'type', ['channel', 'store', 'dot']);
    const marking = labelOf(element, 'initialmarking', 'marking', 'token', 'tokens');
    const tokens = this.dots.count(element, 'hlinitialmarking') ?? (marking ? this.tokens.count(marking, element) : 0);
    this.draft.addTokens(index, tokens, element.at);
    const capacity = labelOf(element, 'capacity');
    // PIPE writes 0 for no capacity, and SEPIA -1.
    if (capacity && capacity.text !== '-1') {
      const limit = parseCount(capacity.text, `the capacity of ${describe(element)}`, capacity.at);
      if (limit > 0) this.draft.places[index].capacity = limit;
    }
    const invariant = labelOf(element, 'invariant');
    if (invariant && !invariant.text.includes('inf')) this.draft.ignoreTiming(invariant.at);
  }

  private transition(element: XmlElement): void {
    this.check(element, TRANSITION_LABELS);
    const index = this.draft.addTransition(this.node(element));
    const transition = this.draft.transitions[index];
    this.indices.set(element, index);
    this.requireOneOf(element, 'type', ['and']);
    this.requireOneOf(element, 'guard', ['true']);
    this.requireOneOf(element, 'condition', ['true']);
    const player = this.requireOneOf(element, 'player', ['0', '1']);
    if (player) transition.controllable = player === '0';

    const delay = childNamed(element, 'delay');
    if (delay) transition.delayed = true;
    const distribution = stochasticProperty(element, 'distributionType');
    const timed = distribution
      ? distribution.text !== 'IMMEDIATE'
      : this.requireOneOf(element, 'timed', ['true', 'false']) === 'true';
    const isUrgent = labelOf(element, 'urgent')?.text === 'true';
    if (timed || delay || isUrgent || labelOf(element, 'distribution')) this.draft.ignoreTiming((delay ?? element).at);

    const priority = labelOf(element, 'priority') ?? stochasticProperty(element, 'priority');
    const level = priority ? parseCount(priority.text, `the priority of ${describe(element)}`, priority.at) : 0;
    const rank = timed ? TIMED_RANK : level;
    if (!this.ranks.get(rank)?.push(index)) this.ranks.set(rank, [index]);
  }

  private arc({ element, place, transition, fromPlace }: PnmlArc): void {
    const { at } = element;
    this.check(element, ARC_LABELS);
    const index = this.indices.get(transition)!;
    const typeName = labelOf(element, 'type', 'arctype')?.text ?? element.written;
    const byElement = ARC_TYPES.get(element.name);
    const type = byElement === 'flow' ? ARC_TYPES.get(typeName.toLowerCase()) : byElement;
    if (type === undefined) {
      const message = `${describe(element)} is an arc of the kind ${quote(typeName)}, which cannot be translated.`;
      throw new ImportRefusal('import-unsupported', message, at);
    }
    if (type === 'reset') throw resetArcRefusal(place.attributes.id!, transition.attributes.id!, at);

    const weight = this.weightOf(element, index);
    const flow = fromPlace ? 'input' : 'output';
    const kinds: ArcKind[] = type === 'both' ? ['input', 'output'] : [type === 'flow' ? flow : type];
    for (const kind of kinds) this.draft.addArc(index, { kind, place: this.indices.get(place)!, weight, at });
  }

  private weightOf(arc: XmlElement, transition: number): number {
    // TAPAAL's inscription can be an interval for the age of the tokens. `:1` after it pairs two transport arcs.
    const inscription = labelOf(arc, 'inscription');
    const interval = /^[[(][^:]*/.exec(inscription?.text ?? '')?.[0].replace(/\s/g, '');
    if (interval && interval !== '[0,inf)') {
      this.draft.ignoreTiming(arc.at);
      this.draft.transitions[transition].delayed = true;
    }
    const label = labelOf(arc, 'weight') ?? (interval ? undefined : inscription);
    const plain = label ? this.tokens.count(label, arc) : 1;
    const dots = this.dots.count(arc, 'hlinscription') ?? plain;
    if (plain === 1 || plain === dots) return dots;
    throw new ImportRefusal(
      'import-invalid',
      `${describe(arc)} gives its weight as both ${plain} and ${dots}.`,
      arc.at,
    );
  }

  private netLabels(container: XmlElement): void {
    remarkOnToolData(container, this.draft);
    for (const list of childrenNamed(container, 'finalmarkings')) {
      for (const marking of childrenNamed(list, 'marking')) this.finalMarking(marking);
    }
    for (const data of childrenNamed(container, 'toolspecific')) {
      if (data.attributes.tool !== 'pnguard') continue;
      const overlay = childNamed(data, 'overlay');
      if (!overlay || data.attributes.version !== '1' || this.draft.overlay) {
        throw new ImportRefusal('import-stale', "pnguard's data is damaged, or comes from a later version.", data.at);
      }
      this.draft.overlay = { text: overlay.text, tests: 'self-loops', at: data.at };
    }
  }

  private finalMarking(marking: XmlElement): void {
    const tokens = new Map<number, number>();
    for (const entry of childrenNamed(marking, 'place')) {
      const place = this.flat.nodeAt(entry, 'idref');
      if (place.name !== 'place')
        throw new ImportRefusal('import-invalid', 'A final marking names a transition.', entry.at);
      const count = parseCount(labelText(entry), `the final marking of ${describe(place)}`, entry.at);
      if (count > 0) tokens.set(this.indices.get(place)!, count);
    }
    this.draft.finalMarkings.push({ tokens, at: marking.at });
  }

  private finalMarkingOnPlaces(): void {
    const entries = this.flat.places.flatMap((place, index) => {
      const label = labelOf(place, 'finalmarking');
      const count = label ? this.tokens.count(label, place) : 0;
      return count > 0 ? [[index, count] as const] : [];
    });
    if (entries.length === 0) return;
    this.draft.finalMarkings.push({ tokens: new Map(entries), at: this.flat.places[entries[0][0]].at });
  }

  private priorities(): void {
    const groups = [...this.ranks].sort(([a], [b]) => b - a).map(([, group]) => group);
    groups.slice(1).forEach((lower, index) => {
      const higher = groups[index];
      this.draft.priorities.push({ higher, lower, at: this.draft.transitions[higher[0]].at });
    });
  }

  /** The label's text in lower case, if it is there. */
  private requireOneOf(element: XmlElement, name: string, allowed: readonly string[]): string | undefined {
    const label = labelOf(element, name);
    if (!label || allowed.includes(label.text.toLowerCase())) return label?.text.toLowerCase();
    const message = `${describe(element)} has the ${name} ${quote(label.text)}, which cannot be translated.`;
    throw new ImportRefusal('import-unsupported', message, label.at);
  }
}
