import type { Command } from 'commander';
import type { InputOptions } from '../../api/options.js';
import { outputFormat, withInputOptions } from '../options.js';
import { readSource } from '../read-net-file.js';
import { report } from '../report.js';
import { sidecarOf, writeNetFile } from '../sidecar-file.js';

interface ConvertFlags extends InputOptions {
  readonly output: string;
  readonly force?: boolean;
}

export function registerConvert(program: Command): void {
  const command = program
    .command('convert')
    .summary("import or export another tool's net")
    .description('Convert a net between formats, which the two extensions name.')
    .argument('<file>', 'a .pn, .pnml, .xml, .tapn, .pflow, .net or .ndr (TINA), or .lola file')
    .requiredOption('-o, --output <file>', 'the .pn, .pnml or .net file to write')
    .option('--force', 'replace the output file if it exists');
  withInputOptions(command).action(async (file: string, flags: ConvertFlags) => {
    const { output } = flags;
    const to = outputFormat(output);
    const { convert } = await import('../../api/commands/convert.js');
    const reply = await convert(readSource(file), { ...flags, to, layout: sidecarOf(file) });
    const { text, layout, ...read } = reply.fields;
    const written = writeNetFile(output, text, layout, flags);
    const lines = [...(read.summary ? [read.summary] : []), written.line];
    const notices = [...reply.notices, ...written.notices];
    report({ ...reply, fields: { ...written.fields, ...read }, notices, lines });
  });
}
