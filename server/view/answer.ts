import type { Net } from '../../language/model/net.js';
import type { Behaviour } from '../engine/behaviour.js';
import type { Stopped, Synthesis } from '../engine/results.js';
import { graphPage } from './graph-page.js';
import { markingDetails } from './marking-details.js';
import type { ViewAnswer, ViewQuery } from './queries.js';
import { gameState } from './token-game.js';
import { transitionDetails } from './transition-details.js';

export interface Solved {
  readonly net: Net;
  readonly synthesis: Synthesis;
  /** Not needed after a synthesis that stopped: the net can then be drawn and played, but has no graph. */
  readonly behaviour?: Behaviour | Stopped;
}

const NONE = { kind: 'none' } as const;

/** Keeps no state between calls, and does work in proportion to the answer, however large the graph. */
export function answerViewQuery(query: ViewQuery, { net, synthesis, behaviour: outcome }: Solved): ViewAnswer {
  const behaviour = outcome && !('status' in outcome) ? outcome : undefined;
  const guards = synthesis.status === 'ok' ? synthesis.guards : [];
  if (query.kind === 'game') return gameState(query, net, synthesis, behaviour);
  if (!behaviour) return NONE;
  switch (query.kind) {
    case 'graph':
      return graphPage(query, net, behaviour);
    case 'marking':
      return markingDetails(query.id, net, behaviour) ?? NONE;
    case 'transition':
      return transitionDetails(query.name, net, guards, behaviour) ?? NONE;
  }
}

/** What can be said before a synthesis has ended, which may take minutes. */
export function answerUnsolved(query: ViewQuery, net: Net | undefined): ViewAnswer | undefined {
  return net && query.kind === 'game' && query.evenUnsolved ? gameState(query, net) : undefined;
}
