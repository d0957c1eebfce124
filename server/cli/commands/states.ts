import { basename } from 'node:path';
import type { Command } from 'commander';
import { grouped } from '../../../language/problem.js';
import { counted } from '../../diagnostics/wording.js';
import { countStates } from '../../engine/count-states.js';
import type { StateCounts } from '../../engine/results.js';
import { formatOf } from '../../formats/file-format.js';
import { filesAt, isFolder } from '../files.js';
import { loadNet, noticesOf } from '../net-file.js';
import { engineOptions, withAnalysisOptions, type AnalysisFlags } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { table } from '../output/table.js';
import { styled, type Piece } from '../output/terminal.js';
import { refusalReport, report, worstStatus, type Report } from '../report.js';

interface Row extends Report {
  readonly file: string;
  readonly counts?: StateCounts;
}

export function registerStates(program: Command): void {
  const command = program
    .command('states')
    .summary('count the markings of bare nets')
    .description(
      'Count the reachable markings, edges and deadlocks of each net, ignoring its guards and requirements. ' +
        'The limits apply to each net on its own.',
    )
    .argument('<files...>', '.pn, PNML, TINA or LoLA files, or folders of them');
  withAnalysisOptions(command).action(async (paths: string[], flags: AnalysisFlags) => {
    if (paths.length === 1 && !isFolder(paths[0])) return report(singleReport(await count(paths[0], flags)));
    const files = filesAt(paths, (name) => formatOf(name) !== undefined);
    const rows: Row[] = [];
    for (const file of files)
      rows.push(await count(file, flags, `${rows.length + 1}/${files.length} ${basename(file)}`));
    report(tableReport(rows, paths.length === 1));
  });
}

async function count(file: string, flags: AnalysisFlags, label?: string): Promise<Row> {
  try {
    const input = await loadNet(file, flags);
    const answer = countStates(input.net, engineOptions(flags), progressMonitor(label));
    // Which transitions an import took as controllable has no bearing on a count.
    const notices = noticesOf(input, answer, { bare: true }).filter(({ code }) => code !== 'import-summary');
    if (answer.status === 'limit') return { file, status: 'limit', notices };
    const { states, edges, deadlocks } = answer;
    return { file, status: 'ok', notices, counts: { states, edges, deadlocks } };
  } catch (error) {
    return { file, ...refusalReport(error) };
  }
}

function singleReport({ counts, ...row }: Row): Report {
  if (!counts) return row;
  const { states, edges, deadlocks } = counts;
  const summary = `${counted(states, 'state')}, ${counted(edges, 'edge')}, ${counted(deadlocks, 'deadlock')}.`;
  return { ...row, fields: counts, lines: [summary] };
}

function tableReport(rows: readonly Row[], oneFolder: boolean): Report {
  const header = ['file', 'states', 'edges', 'deadlocks'].map((title) => styled('dim', title));
  const cells = ({ file, status, counts }: Row): Piece[] => [
    oneFolder ? basename(file) : file,
    ...(counts ? [counts.states, counts.edges, counts.deadlocks].map(grouped) : [styled('red', status)]),
  ];
  return {
    status: worstStatus(rows),
    fields: { files: rows.map(({ file, status, counts }) => ({ file, status, ...counts })) },
    notices: rows.flatMap((row) => row.notices ?? []),
    lines: table([header, ...rows.map(cells)], ['left', 'right', 'right', 'right']),
  };
}
