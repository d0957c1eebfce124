import type { Command } from 'commander';
import { grouped } from '../../../language/problem.js';
import type { CheckAnswer } from '../../api/answers.js';
import { check } from '../../api/commands/check.js';
import type { CheckOptions } from '../../api/options.js';
import type { ReplyFor } from '../../api/reply.js';
import { counted } from '../../diagnostics/wording.js';
import { isScanFinding } from '../../engine/scan/scan-checks.js';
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
    .argument('<file>', 'a .pn file, or a PNML, TINA or LoLA file')
    .option('--scan', 'also warn of what a scanning PLC can get wrong')
    .option('--strict-scan', 'the same, and fail on such a warning');
  withAnalysisOptions(command).action(async (file: string, flags: CheckOptions) => {
    const reply = check(await readNetFile(file, flags), flags, progressMonitor());
    report({ ...reply, lines: [...verdict(reply), ...(flags.scan || flags.strictScan ? scanVerdict(reply) : [])] });
  });
}

function verdict({ status, fields, notices }: ReplyFor<CheckAnswer>): Line[] {
  if (status === 'limit' || status === 'invalid') return [];
  const admissible = fields.admissible === undefined ? undefined : BigInt(fields.admissible);
  if (status === 'violated' && !notices.some(isScanFinding)) {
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

function scanVerdict({ status, notices }: ReplyFor<CheckAnswer>): Line[] {
  const warnings = notices.filter(isScanFinding).length;
  if (status === 'limit') return [];
  if (warnings > 0) return [`On a scanning PLC it can go wrong: see ${counted(warnings, 'warning')}.`];
  return status === 'ok' ? ['On a scanning PLC, no late command does harm and no pair of events is misjudged.'] : [];
}
