import type { Command } from 'commander';
import type { WritableFormat } from '../../formats/export.js';
import { formatOf, isForeignFile, MAX_FOREIGN_BYTES } from '../../formats/file-format.js';
import type { FileProblem } from '../../formats/file-problem.js';
import { readBytes, writeOutput } from '../files.js';
import { loadNet, noticesOf } from '../net-file.js';
import { withInputOptions, type InputFlags } from '../options.js';
import type { Notice } from '../output/notice.js';
import { Refusal, refusal, report } from '../report.js';

interface ConvertFlags extends InputFlags {
  readonly output: string;
  readonly force?: boolean;
}

interface Converted {
  readonly text: string;
  readonly notices: readonly Notice[];
  /** What was read from another tool's file. */
  readonly read?: { readonly summary: string; readonly counts: object };
}

export function registerConvert(program: Command): void {
  const command = program
    .command('convert')
    .summary("import or export another tool's net")
    .description('Convert a net between formats, which the two extensions name.')
    .argument('<file>', 'a .pn, .pnml, .xml, .tapn, .net (TINA) or .lola file')
    .requiredOption('-o, --output <file>', 'the .pn, .pnml or .net file to write')
    .option('--force', 'replace the output file if it exists');
  withInputOptions(command).action(async (file: string, flags: ConvertFlags) => {
    const { output } = flags;
    const format = formatOf(output);
    if (format === undefined || format === 'lola' || /\.tapn$/i.test(output)) {
      throw refusal('usage', 'The name of the output must end in .pn, .pnml, .xml or .net.', output);
    }
    const convert = isForeignFile(file) && !flags.const ? fromForeign : fromPn;
    const { text, notices, read } = await convert(file, format, flags);
    writeOutput(output, text, flags);
    const lines = [...(read ? [read.summary] : []), `Wrote ${output}.`];
    report({ status: 'ok', fields: { output, ...read }, notices, lines });
  });
}

async function fromForeign(file: string, format: WritableFormat, flags: InputFlags): Promise<Converted> {
  const { convertForeign } = await import('../../formats/convert.js');
  const result = await convertForeign(readBytes(file, MAX_FOREIGN_BYTES), file, format, flags);
  const notices = inFile(file, result.problems);
  if (result.status !== 'ok') throw new Refusal(notices, { nets: result.nets });
  const counts = Object.fromEntries(Object.entries(result.counts).map(([name, count]) => [name, String(count)]));
  return { text: result.text, notices, read: { summary: result.summary, counts } };
}

async function fromPn(file: string, format: WritableFormat, flags: InputFlags): Promise<Converted> {
  const input = await loadNet(file, flags);
  const { exportNet } = await import('../../formats/export.js');
  const { text, problems } = await exportNet(input.net, format);
  return { text, notices: [...noticesOf(input), ...inFile(file, problems)] };
}

function inFile(file: string, problems: readonly FileProblem[]): Notice[] {
  return problems.map((problem) => ({ ...problem, file }));
}
