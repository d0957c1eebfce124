import fc from 'fast-check';
import { Analyser } from '../../../../server/engine/analyser.js';
import { GuardFinder } from '../../../../server/engine/guards/guard-finder.js';
import { Poser } from '../../../../server/engine/guards/poser.js';
import { Meter } from '../../../../server/engine/meter.js';
import { DEFAULT_OPTIONS } from '../../../../server/engine/options.js';
import { AdmissibleSet } from '../../../../server/engine/sets/admissible-set.js';
import { markingSetOf } from '../../../../server/engine/sets/diagram-set.js';
import { diagramOf } from '../../../support/diagram.js';
import { netOf } from '../../../support/models.js';

export const meter = () => new Meter(DEFAULT_OPTIONS.limits);

export const findGuard = (problem, method = 'best') => new GuardFinder().find(problem, { method, effort: 1 }, meter());

/** The net, and the problem of its named transition. */
export function problemIn(text, name) {
  const net = netOf(text);
  const admissible = new AdmissibleSet(net, new Analyser().behaviour(net, DEFAULT_OPTIONS).diagram('admissible'));
  const transition = net.transitions.findIndex((t) => t.name === name);
  return { net, ...new Poser(net, admissible, 1).whole(transition, meter()).problem };
}

/** A problem on the places A, B, C..., stored in the given order. */
export function problemOf({ critical, sound }, order = [...(critical[0] ?? sound[0]).keys()]) {
  const net = netOf(`place ${[...'ABCDEFGHIJKL'].slice(0, order.length).join()} controllable t: ->`);
  const setOf = (markings) => markingSetOf(diagramOf(markings, order));
  const taste = { distances: order.map(() => 0), isIdle: order.map(() => false) };
  return { net, ...taste, share: 1, critical: setOf(critical), sound: setOf(sound) };
}

/** Splits all markings with up to `most` tokens a place by a rule. */
export function splitBy(places, most, isSound) {
  let all = [[]];
  for (let place = 0; place < places; place++) {
    all = all.flatMap((start) => Array.from({ length: most + 1 }, (_, tokens) => [...start, tokens]));
  }
  return { sound: all.filter(isSound), critical: all.filter((marking) => !isSound(marking)) };
}

/** `{critical, sound, order}`: disjoint lists, not both empty, and an order of their places. */
export const randomSets = (maxPlaces, mostTokens, maxMarkings) =>
  fc.noBias(fc.integer({ min: 1, max: maxPlaces })).chain((places) => {
    const marking = fc.array(fc.nat(mostTokens), { minLength: places, maxLength: places });
    const entries = fc.uniqueArray(fc.tuple(marking, fc.boolean()), {
      minLength: 1,
      maxLength: maxMarkings,
      size: 'max',
      selector: ([tokens]) => tokens.join(),
    });
    const order = fc.shuffledSubarray([...Array(places).keys()], { minLength: places });
    return fc.noBias(fc.tuple(entries, order)).map(([sides, order]) => {
      const side = (wanted) => sides.filter(([, isSound]) => isSound === wanted).map(([tokens]) => tokens);
      return { critical: side(false), sound: side(true), order };
    });
  });
