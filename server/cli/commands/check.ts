import type { Command } from 'commander';
import { grouped } from '../../../language/problem.js';
import { counted, transitionNames } from '../../diagnostics/wording.js';
import { Analyser } from '../../engine/analyser.js';
import type { Check } from '../../engine/results.js';
import { loadNet, noticesOf } from '../net-file.js';
import { engineOptions, withAnalysisOptions, type AnalysisFlags } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { styled, type Line } from '../output/terminal.js';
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
  withAnalysisOptions(command).action(async (file: string, flags: AnalysisFlags) => {
    const input = await loadNet(file, flags);
    const check = new Analyser().check(input.net, engineOptions(flags), progressMonitor());
    const fields = check.status !== 'limit' && {
      reachable: check.reachable,
      admissible: check.admissible,
      trace: check.trace && transitionNames(input.net, check.trace),
    };
    report({ status: check.status, fields: fields || {}, notices: noticesOf(input, check), lines: verdict(check) });
  });
}

function verdict(check: Check): Line[] {
  if (check.status === 'limit') return [];
  const { reachable = 0n, admissible } = check;
  if (check.status === 'violated') {
    const advice =
      admissible === 0n ? ' No guards can mend it.' : admissible ? " 'pnguard synth --write' mends the guards." : '';
    return [[styled('red', 'A requirement is violated.'), advice]];
  }
  const holds = [styled('green', 'Every requirement holds'), ` in ${counted(reachable, 'reachable marking')}.`];
  if (admissible === undefined) return [holds, 'Whether a controller could allow more is unknown.'];
  if (reachable < admissible) return [holds, `A maximally permissive controller reaches ${grouped(admissible)}.`];
  return check.findings.some(({ code }) => code === 'guard-restrictive')
    ? [holds, 'These are all the admissible markings, but some safe firings between them are held back.']
    : [holds, 'The net is maximally permissive.'];
}
