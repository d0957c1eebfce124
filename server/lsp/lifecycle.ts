import {
  createConnection,
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
  type RequestMessage,
} from 'vscode-languageserver/node';

/** Takes the place of a request that comes at the wrong time, since only a handler can answer. */
const REFUSED = 'pnguard/refused';

type Phase = 'starting' | 'serving' | 'ending';

/** A connection that serves only between `initialize` and `shutdown`, as the protocol demands. */
export function createLifecycleConnection(): Connection {
  let phase: Phase = 'starting';
  const messageStrategy: MessageStrategy = {
    handleMessage(message, next) {
      if (Message.isNotification(message) && phase !== 'serving' && message.method !== 'exit') return;
      if (!Message.isRequest(message)) return next(message);
      const wrong = wrongTime(message.method, phase);
      if (wrong) return next({ ...message, method: REFUSED, params: wrong } as RequestMessage);
      if (message.method === 'initialize') phase = 'serving';
      if (message.method === 'shutdown') phase = 'ending';
      return next(message);
    },
  };
  const connection = createConnection({ messageStrategy });
  connection.onRequest(REFUSED, ({ code, reason }: WrongTime) => new ResponseError(code, reason));
  return connection;
}

interface WrongTime {
  readonly code: number;
  readonly reason: string;
}

function wrongTime(method: string, phase: Phase): WrongTime | undefined {
  if (phase === 'ending') return { code: ErrorCodes.InvalidRequest, reason: 'The server has been shut down.' };
  if (method === 'initialize') {
    return phase === 'serving' ? { code: ErrorCodes.InvalidRequest, reason: 'The server is initialised.' } : undefined;
  }
  if (phase === 'starting') return { code: ErrorCodes.ServerNotInitialized, reason: "Send 'initialize' first." };
  return undefined;
}
