import { CommanderError } from 'commander';
import { InvalidRequest, invalidReply, invalidRequest } from '../api/reply.js';
import { needsDeepStack, runWithDeepStack } from './deep-stack.js';
import { createProgram } from './program.js';
import { EXIT_CODES, report } from './report.js';

// There is no SIGINT handler on purpose: the engine is synchronous, so one could not run until it had finished.

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (error.code === 'EPIPE') return;
    process.exitCode = EXIT_CODES.invalid;
    if (stream === process.stdout) process.stderr.write(`pnguard: error: Cannot write the output: ${error.message}\n`);
  });
}

createProgram()
  .parseAsync()
  .catch((error: unknown) => (needsDeepStack(error) ? runWithDeepStack() : Promise.reject(error)))
  .catch((error: unknown) => {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    report(invalidReply(asInvalidRequest(error)));
  });

function asInvalidRequest(error: unknown): InvalidRequest {
  if (error instanceof InvalidRequest) return error;
  if (error instanceof CommanderError) return invalidRequest('usage', usageMessage(error));
  const detail = error instanceof Error ? error.message : String(error);
  return invalidRequest(
    'internal',
    `pnguard failed: ${detail}\nThis is a fault in pnguard. Please report it with your file.`,
  );
}

function usageMessage({ code, message }: CommanderError): string {
  if (code === 'commander.help') return 'Name a command.';
  const [first, ...hints] = message.replace(/^error: /, '').split('\n');
  const sentence = first[0].toUpperCase() + first.slice(1) + (first.endsWith('.') ? '' : '.');
  return [sentence, ...hints.map((hint) => hint.replace(/^\((.*)\)$/, '$1')), 'Add --help to see the usage.'].join(
    '\n',
  );
}
