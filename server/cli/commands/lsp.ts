import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Option, type Command } from 'commander';

export function registerLsp(program: Command): void {
  program
    .command('lsp')
    .summary('run the language server')
    .description('Run the language server, for any editor that speaks the Language Server Protocol.')
    .option('--stdio', 'talk over stdin and stdout (the default)')
    .addOption(new Option('--clientProcessId <pid>', 'end when this process does').hideHelp())
    .action(() => {
      // The server finds its transport in the raw arguments.
      if (!process.argv.includes('--stdio')) process.argv.push('--stdio');
      createRequire(realpathSync(__filename))('./server.cjs');
    });
}
