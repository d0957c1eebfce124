import type { MarkedNet, NetTransition } from '../../drawing/subjects.js';
import { holds, type Condition } from '../../language/model/condition.js';
import { isEnabled } from '../../language/model/firing.js';
import type { Marking, Net } from '../../language/model/net.js';
import { printCondition } from '../../language/print.js';
import { lossSentence } from '../diagnostics/wording.js';
import type { Behaviour } from '../engine/behaviour.js';
import type { Guard } from '../engine/results.js';
import { markingId } from './marking-id.js';
import type { GameQuery, GameState } from './queries.js';
import { fireTrace } from './trace.js';

export function gameState(query: GameQuery, net: Net, guards: readonly Guard[], behaviour?: Behaviour): GameState {
  const { transitions, markings } = fireTrace(net, query.trace);
  const position = Math.max(0, Math.min(query.position, transitions.length));
  const marking = markings[position];
  const inForce = guardsInForce(net, guards);
  const loss = behaviour?.contains('explored', marking) ? behaviour.lossFrom(marking) : undefined;
  return {
    kind: 'game',
    net: markedNet(net, guards, marking, query.guards),
    steps: transitions.map((transition, step) => ({
      transition: net.transitions[transition].name,
      held: isHeld(net, inForce[transition], markings[step]),
    })),
    position,
    markings: markings.map((reached) => markingId(net, reached)),
    warning: loss && lossSentence(net, loss),
  };
}

export function markedNet(net: Net, guards: readonly Guard[], marking: Marking, enforce: boolean): MarkedNet {
  const inForce = guardsInForce(net, guards);
  return {
    name: net.name,
    places: net.places.map(({ name, spec }, place) => ({ name, spec, tokens: marking[place] })),
    transitions: net.transitions.map((transition, index): NetTransition => {
      const { name, controllable, inputs, outputs, when } = transition;
      const guard = inForce[index];
      const ready = enforce && isHeld(net, guard, marking) ? 'held' : 'enabled';
      return {
        name,
        controllable,
        inputs,
        outputs,
        when: when && printCondition(when, net),
        guard: guard && { text: printCondition(guard, net), written: transition.guard !== undefined },
        state: isEnabled(net, transition, marking) ? ready : 'disabled',
      };
    }),
  };
}

/** A written guard wins, right or wrong, so that the game shows what the file would do. */
function guardsInForce(net: Net, guards: readonly Guard[]): (Condition | undefined)[] {
  const synthesised = new Map(guards.map(({ transition, condition }) => [transition, condition]));
  return net.transitions.map(({ guard }, index) => guard ?? synthesised.get(index));
}

function isHeld(net: Net, guard: Condition | undefined, marking: Marking): boolean {
  return guard !== undefined && !holds(guard, marking, net);
}
