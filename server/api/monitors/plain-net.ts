import { effectOf } from '../../../language/model/firing.js';
import type { Net, Transition } from '../../../language/model/net.js';
import { changeBy, weightsOf } from '../../engine/monitors/constraint.js';
import { monitorArcs, type MonitorPlace } from '../../engine/monitors/monitor-place.js';
import { choicesOf } from '../../formats/choices.js';
import { uniqueNames } from '../../formats/unique-names.js';

/**
 * The net under its monitors, for formats without parts: a transition for each way to choose among alternatives, which
 * has ordinary arcs to the monitors. The net's own specification is now just part of how it fires.
 */
export function plainNet(net: Net, monitors: readonly MonitorPlace[]): Net {
  const weights = monitors.map(({ terms }) => weightsOf(terms, net.places.length));
  const ways = net.transitions.map((transition) => {
    const { name, instance, path, controllable } = transition;
    return choicesOf(net, transition).map((choice, at, all): Transition => {
      const effect = effectOf(choice);
      const added = weights.map((each, index) => monitorArcs(net.places.length + index, changeBy(effect, each)));
      return {
        ...(all.length === 1 ? { name, instance, path } : { name: `${name}#${at + 1}` }),
        controllable,
        when: choice.when,
        inputs: [choice, ...added].flatMap(({ inputs }) => inputs),
        outputs: [choice, ...added].flatMap(({ outputs }) => outputs),
      };
    });
  });
  const transitions = ways.flat();
  const names = uniqueNames(transitions.map(({ name }) => name));
  return {
    ...net,
    places: [...net.places.map((place) => ({ ...place, spec: false })), ...monitors.map(({ place }) => place)],
    transitions: transitions.map((transition, index) => ({ ...transition, name: names[index] })),
    // No one of several ways need stay live.
    live: net.live.flatMap((index) => (ways[index].length === 1 ? transitions.indexOf(ways[index][0]) : [])),
  };
}
