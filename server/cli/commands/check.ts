import type { Command } from 'commander';
import { grouped } from '../../../language/problem.js';
import type { CheckAnswer } from '../../api/answers.js';
import { check } from '../../api/commands/check.js';
import type { AnalysisOptions } from '../../api/options.js';
import type { ReplyFor } from '../../api/reply.js';
import { counted } from '../../diagnostics/wording.js';
import { withAnalysisOptions } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { styled, type Line } from '../output/terminal.js';
import { readNetFile } from '../read-net-file.js';
import { report } from '../report.js';

export function registerCheck(program: Command): void {
  const command = program
    .command('check')
    .summary('verify a net with its written guards')
    .description(
      'Explore the net with the guards written in it, verify every requirement, ' +
        'and tell whether the guards allow as much as any controller could.',
    )
    .argument('<file>', 'a .pn file, or a PNML, TINA or LoLA file');
  withAnalysisOptions(command).action(async (file: string, flags: AnalysisOptions) => {
    const reply = check(await readNetFile(file, flags), flags, progressMonitor());
    report({ ...reply, lines: verdict(reply) });
  });
}

function verdict({ status, fields, notices }: ReplyFor<CheckAnswer>): Line[] {
  if (status === 'limit' || status === 'invalid') return [];
  const admissible = fields.admissible === undefined ? undefined : BigInt(fields.admissible);
  if (status === 'violated') {
    const advice =
      admissible === 0n ? ' No guards can mend it.' : admissible ? " 'pnguard synth --write' mends the guards." : '';
    return [[styled('red', 'A requirement is violated.'), advice]];
  }
  const reachable = BigInt(fields.reachable!);
  const holds = [styled('green', 'Every requirement holds'), ` in ${counted(reachable, 'reachable marking')}.`];
  if (admissible === undefined) return [holds, 'Whether a controller could allow more is unknown.'];
  if (reachable < admissible) return [holds, `A maximally permissive controller reaches ${grouped(admissible)}.`];
  return notices.some(({ code }) => code === 'guard-restrictive')
    ? [holds, 'These are all the admissible markings, but some safe firings between them are held back.']
    : [holds, 'The net is maximally permissive.'];
}
