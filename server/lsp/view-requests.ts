import type { Connection } from 'vscode-languageserver';
import type { Named } from '../../language/model/net.js';
import { parseCondition } from '../../language/parse.js';
import type { ElementSource } from '../../language/source-map.js';
import { answerUnsolved } from '../view/answer.js';
import {
  CONDITION,
  ELEMENTS,
  VIEW,
  type ConditionParams,
  type ConditionResult,
  type ElementsParams,
  type SourceElement,
  type ViewParams,
  type ViewResult,
} from './protocol.js';
import type { Session } from './synthesis/session.js';
import type { Sessions } from './synthesis/sessions.js';
import { statusOf } from './synthesis/status.js';
import { locationOf } from './workspace/locations.js';

const NOT_OPEN = 'The file is not open.';

export function registerViewRequests(connection: Connection, sessions: Sessions): void {
  connection.onRequest(VIEW, async ({ uri, query }: ViewParams): Promise<ViewResult> => {
    const session = await sessions.whenConfigured(uri);
    if (!session) return { version: 0, state: 'stale', summary: NOT_OPEN };
    const answer = (await session.ask(query)) ?? answerUnsolved(query, session.snapshot.parsed.net);
    const { version, state, summary } = statusOf(session);
    return { version, state, summary, answer };
  });

  connection.onRequest(ELEMENTS, async ({ uri }: ElementsParams): Promise<SourceElement[] | null> => {
    const session = await sessions.whenConfigured(uri);
    return session ? elementsOf(session) : null;
  });

  connection.onRequest<ConditionResult, void>(CONDITION, ({ uri, text }: ConditionParams): ConditionResult => {
    const parsed = sessions.get(uri)?.snapshot.parsed;
    if (!parsed?.net) return { error: parsed ? 'The file has errors.' : NOT_OPEN };
    const result = parseCondition(text, parsed);
    return 'condition' in result ? result : { error: result.problems[0].message };
  });
}

function elementsOf({ snapshot }: Session): SourceElement[] | null {
  const { net, source } = snapshot.parsed;
  if (!net || !source) return null;
  const list = (kind: SourceElement['kind'], all: readonly Named[], spans: readonly ElementSource[]): SourceElement[] =>
    spans.map(({ name, statement, references }, index) => ({
      kind,
      name: all[index].name,
      selection: locationOf(snapshot.program, name),
      ranges: [statement, ...references].map((span) => locationOf(snapshot.program, span)),
    }));
  return [...list('place', net.places, source.places), ...list('transition', net.transitions, source.transitions)];
}
