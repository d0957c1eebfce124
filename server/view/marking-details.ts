import type { MarkingId } from '../../drawing/subjects.js';
import type { Net } from '../../language/model/net.js';
import { lossSentence, transitionNames } from '../diagnostics/wording.js';
import type { Behaviour } from '../engine/behaviour.js';
import { markingOf } from './marking-id.js';
import type { MarkingDetails } from './queries.js';
import { Reachability } from './reachability.js';

/** Undefined for a marking that was not explored. */
export function markingDetails(id: MarkingId, net: Net, behaviour: Behaviour): MarkingDetails | undefined {
  const marking = markingOf(net, id);
  if (!marking || !behaviour.contains('explored', marking)) return undefined;
  const loss = behaviour.lossFrom(marking);
  return {
    kind: 'marking',
    node: new Reachability(net, behaviour, 'plant').describe(marking),
    trace: transitionNames(net, behaviour.traceTo(marking)),
    loss: loss && { reason: lossSentence(net, loss), trace: transitionNames(net, loss.trace) },
  };
}
