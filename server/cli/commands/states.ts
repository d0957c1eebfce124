import { basename } from 'node:path';
import type { Command } from 'commander';
import { grouped } from '../../../language/problem.js';
import type { Counted, StatesAnswer } from '../../api/answers.js';
import { states } from '../../api/commands/states.js';
import type { AnalysisOptions } from '../../api/options.js';
import { invalidReply, type ReplyFor } from '../../api/reply.js';
import { counted } from '../../diagnostics/wording.js';
import { formatOf } from '../../formats/file-format.js';
import { requireDeepStack } from '../deep-stack.js';
import { filesAt, isFolder } from '../files.js';
import { withAnalysisOptions } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { table } from '../output/table.js';
import { styled, type Piece } from '../output/terminal.js';
import { readNetFile } from '../read-net-file.js';
import { report, worstStatus, type Report } from '../report.js';

type Row = ReplyFor<StatesAnswer> & { readonly file: string };

export function registerStates(program: Command): void {
  const command = program
    .command('states')
    .summary('count the markings of bare nets')
    .description(
      'Count the reachable markings, edges and deadlocks of each net, ignoring its guards and requirements. ' +
        'The limits apply to each net on its own.',
    )
    .argument('<files...>', '.pn, PNML, TINA or LoLA files, or folders of them');
  withAnalysisOptions(command).action(async (paths: string[], flags: AnalysisOptions) => {
    if (paths.length === 1 && !isFolder(paths[0])) return report(singleReport(await count(paths[0], flags)));
    // The last of them may be the one that needs it.
    requireDeepStack();
    const files = filesAt(paths, (name) => formatOf(name) !== undefined);
    const rows: Row[] = [];
    for (const file of files)
      rows.push(await count(file, flags, `${rows.length + 1}/${files.length} ${basename(file)}`));
    report(tableReport(rows, paths.length === 1));
  });
}

async function count(file: string, flags: AnalysisOptions, label?: string): Promise<Row> {
  try {
    return { file, ...states(await readNetFile(file, flags), flags, progressMonitor(label)) };
  } catch (error) {
    return { file, ...invalidReply(error) };
  }
}

function singleReport(row: Row): Report {
  if (row.status !== 'ok') return row;
  const [markings, edges, deadlocks] = countsOf(row.fields);
  const summary = `${counted(markings, 'state')}, ${counted(edges, 'edge')}, ${counted(deadlocks, 'deadlock')}.`;
  return { ...row, lines: [summary] };
}

function countsOf(fields: ReplyFor<Counted>['fields']): bigint[] {
  return [fields.states, fields.edges, fields.deadlocks].map(BigInt);
}

function tableReport(rows: readonly Row[], oneFolder: boolean): Report {
  const header = ['file', 'states', 'edges', 'deadlocks'].map((title) => styled('dim', title));
  const cells = ({ file, status, fields }: Row): Piece[] => [
    oneFolder ? basename(file) : file,
    ...(status === 'ok' ? countsOf(fields).map(grouped) : [styled('red', status)]),
  ];
  return {
    status: worstStatus(rows),
    fields: { files: rows.map(({ file, status, fields }) => ({ file, status, ...(status === 'ok' && fields) })) },
    notices: rows.flatMap((row) => row.notices),
    lines: table([header, ...rows.map(cells)], ['left', 'right', 'right', 'right']),
  };
}
