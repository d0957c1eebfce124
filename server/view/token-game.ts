import type { Net } from '../../language/model/net.js';
import { lossSentence } from '../diagnostics/wording.js';
import type { Behaviour } from '../engine/behaviour.js';
import type { Synthesis } from '../engine/results.js';
import { guardsInForce, isHeld, markedNet } from './marked-net.js';
import { markingId } from './marking-id.js';
import type { GameQuery, GameState } from './queries.js';
import { fireTrace } from './trace.js';

export function gameState(query: GameQuery, net: Net, synthesis?: Synthesis, behaviour?: Behaviour): GameState {
  const { transitions, markings } = fireTrace(net, query.trace);
  const position = Math.max(0, Math.min(query.position, transitions.length));
  const marking = markings[position];
  const inForce = guardsInForce(net, synthesis);
  const loss = behaviour?.contains('explored', marking) ? behaviour.lossFrom(marking) : undefined;
  return {
    kind: 'game',
    net: markedNet(net, synthesis, marking, query.guards),
    steps: transitions.map((transition, step) => ({
      transition: net.transitions[transition].name,
      held: isHeld(net, inForce[transition], markings[step]),
    })),
    position,
    markings: markings.map((reached) => markingId(net, reached)),
    warning: loss && lossSentence(net, loss),
    unsolved: !synthesis,
  };
}
