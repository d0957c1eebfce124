/** A net as the drawing wants it: by names, and with each transition's parts put together. */
import type { MarkedNet, NetArc, NetGuard, NetNode, NetPlace, NetTransition } from '../../drawing/subjects.js';
import { holds, placeMentions, type Condition } from '../../language/model/condition.js';
import { isEnabled } from '../../language/model/firing.js';
import {
  alternativesOf,
  initialMarking,
  partsOf,
  type Alternative,
  type Marking,
  type Named,
  type Net,
  type Place,
  type Transition,
} from '../../language/model/net.js';
import { printArcs, printCondition } from '../../language/printing/print.js';
import type { Synthesis } from '../engine/results.js';

/** Of one text. The editor has the whole of it. */
const MOST_CHARACTERS = 1000;
/** As `pnguard monitors` names them. */
const MONITOR_NAME = /^monitor_*\d+$/;

/** Without `synthesis`, it has only its written guards. Unless `enforce`, no guard holds a transition. */
export function markedNet(net: Net, synthesis?: Synthesis, marking = initialMarking(net), enforce = true): MarkedNet {
  const guards = guardsInForce(net, synthesis);
  const faults = faultsOf(synthesis);
  return {
    name: net.name,
    places: net.places.map((place, index) => ({ ...nodeOf(place), role: roleOf(place), tokens: marking[index] })),
    transitions: net.transitions.map((transition, index): NetTransition => {
      const guard = guards[index];
      const ready = enforce && isHeld(net, guard, marking) ? 'held' : 'enabled';
      return {
        ...nodeOf(transition),
        controllable: transition.controllable,
        inputs: arcsOf(transition, 'inputs'),
        outputs: arcsOf(transition, 'outputs'),
        ...conditionsOf(transition, net),
        choices: choicesOf(transition, net),
        guard: guard && {
          text: cutShort(printCondition(guard, net)),
          written: transition.guard !== undefined,
          fault: faults.get(index),
        },
        state: isEnabled(net, transition, marking) ? ready : 'disabled',
      };
    }),
  };
}

/** A written guard wins, right or wrong, so that the game shows what the file would do. */
export function guardsInForce(net: Net, synthesis: Synthesis | undefined): (Condition | undefined)[] {
  const guards = synthesis?.status === 'ok' ? synthesis.guards : [];
  const synthesised = new Map(guards.map(({ transition, condition }) => [transition, condition]));
  return net.transitions.map(({ guard }, index) => guard ?? synthesised.get(index));
}

export function isHeld(net: Net, guard: Condition | undefined, marking: Marking): boolean {
  return guard !== undefined && !holds(guard, marking, net);
}

/** A guard that is both counts as unsafe. */
function faultsOf(synthesis: Synthesis | undefined): Map<number, NetGuard['fault']> {
  const faults = new Map<number, NetGuard['fault']>();
  for (const finding of synthesis?.findings ?? []) {
    if (finding.code === 'guard-unsafe') faults.set(finding.transition, 'unsafe');
    if (finding.code === 'guard-restrictive' && !faults.has(finding.transition))
      faults.set(finding.transition, 'restrictive');
  }
  return faults;
}

function nodeOf({ name, path }: Named): NetNode {
  return {
    name,
    path: path?.map((step) => step.name + (step.indices.length > 0 ? `[${step.indices.join()}]` : '')),
  };
}

function roleOf({ name, spec }: Place): NetPlace['role'] {
  if (!spec) return 'plant';
  return MONITOR_NAME.test(name) ? 'monitor' : 'spec';
}

/** An alternative's letter, within its part: a to z, then a2 to z2, and so on. */
function letterOf(index: number): string {
  return String.fromCharCode(97 + (index % 26)) + (index < 26 ? '' : Math.floor(index / 26) + 1);
}

/** One arc for each place and weight. An arc that all of a part's alternatives have needs no letter. */
function arcsOf(transition: Transition, side: 'inputs' | 'outputs'): NetArc[] {
  const certain = new Map<number, number>();
  const lettered: NetArc[] = [];
  for (const { alternatives } of partsOf(transition)) {
    const arcs = alternatives.flatMap((each, index) => each[side].map((arc) => ({ ...arc, letter: letterOf(index) })));
    for (const alike of Map.groupBy(arcs, ({ place, weight }) => `${place} ${weight}`).values()) {
      const [{ place, weight }] = alike;
      if (alike.length === alternatives.length) certain.set(place, (certain.get(place) ?? 0) + weight);
      else lettered.push({ place, weight, alternatives: alike.map(({ letter }) => letter).join() });
    }
  }
  return [...[...certain].map(([place, weight]) => ({ place, weight })), ...lettered];
}

function conditionsOf(transition: Transition, net: Net): Pick<NetTransition, 'conditions' | 'reads'> {
  const phrases = partsOf(transition).flatMap(({ spec, alternatives }) =>
    alternatives.flatMap(({ when }, index) => {
      const words = [spec && 'spec', alternatives.length > 1 && letterOf(index), 'when'].filter(Boolean);
      return when ? `${words.join(' ')} ${printCondition(when, net)}` : [];
    }),
  );
  if (phrases.length === 0) return {};
  const mentions = alternativesOf(transition).flatMap(({ when }) => (when ? placeMentions(when) : []));
  return { conditions: cutShort(phrases.join('; ')), reads: [...new Set(mentions)] };
}

function choicesOf(transition: Transition, net: Net): string | undefined {
  const spelt = (alternative: Alternative, index: number): string =>
    `${letterOf(index)}: ${printArcs(alternative, net)}`;
  const parts = partsOf(transition).filter(({ alternatives }) => alternatives.length > 1);
  return cutShort(parts.map(({ alternatives }) => alternatives.map(spelt).join(' | ')).join('; ')) || undefined;
}

function cutShort(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS).replace(/ \S*$/, '')} …` : text;
}
