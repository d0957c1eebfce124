import { Command } from 'commander';
import { description, version } from '../../package.json';
import { registerCheck } from './commands/check.js';
import { registerConvert } from './commands/convert.js';
import { registerExplain } from './commands/explain.js';
import { registerFormat } from './commands/format.js';
import { registerGenerate } from './commands/generate.js';
import { registerGraph } from './commands/graph.js';
import { registerLsp } from './commands/lsp.js';
import { registerMonitors } from './commands/monitors.js';
import { registerReport } from './commands/report.js';
import { registerStates } from './commands/states.js';
import { registerSynth } from './commands/synth.js';

const AFTERWORD = `
Examples:
  pnguard synth cell.pn            print the guards that the net needs
  pnguard synth cell.pn --write    put them into the file
  pnguard check cell.pn            verify the file with its guards
  pnguard explain cell.pn load     show how the guard of 'load' comes about

Exit codes:
  0  ok
  1  no controller or no monitors exist, or a requirement is violated
  2  bad input or usage
  3  the net is unbounded, or a limit was reached`;

/** Commander throws instead of printing its errors and exiting, so that they are reported like any other. */
export function createProgram(): Command {
  const program = new Command('pnguard')
    .description(description)
    .usage('<command> [options]')
    .option('--json', 'answer in JSON, on stdout')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'show this help')
    .helpCommand('help [command]', 'show the help of a command')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: () => {} })
    .exitOverride()
    .addHelpText('after', AFTERWORD);
  registerSynth(program);
  registerCheck(program);
  registerStates(program);
  registerExplain(program);
  registerReport(program);
  registerGraph(program);
  registerMonitors(program);
  registerConvert(program);
  registerGenerate(program);
  registerFormat(program);
  registerLsp(program);
  return program;
}
