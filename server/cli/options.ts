import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ConvertOptions } from '../api/options.js';
import { invalidRequest } from '../api/reply.js';
import { DEFAULT_OPTIONS, ENGINES, METHODS } from '../engine/options.js';

/** The flags for the library's `InputOptions`. */
export function withInputOptions(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .option('--const <name=value>', 'override a constant of a .pn file; may be repeated', addConstant)
    .option('--net <name>', "the net to take from another tool's file that holds several")
    .option(
      '--uncontrollable <names>',
      "transitions of another tool's file to make uncontrollable, with commas between; * is a wildcard",
      (names: string, earlier: string[] = []) => [...earlier, ...names.split(',').map((name) => name.trim())],
    );
}

/** The flags for the library's `AnalysisOptions`. Add a command's own flags first. */
export function withAnalysisOptions(command: Command): Command {
  return withInputOptions(command)
    .optionsGroup('Engine and limits:')
    .addOption(
      new Option('--engine <name>', 'how markings are stored').choices(ENGINES).default(DEFAULT_OPTIONS.engine),
    )
    .option('--max-markings <count>', 'stop after exploring this many markings', positiveInteger)
    .option(
      '--max-memory <MB>',
      "stop before the engine's tables outgrow this",
      megabytes,
      DEFAULT_OPTIONS.limits.memoryMb,
    )
    .option('--timeout <seconds>', 'stop after this long', positiveNumber);
}

export function methodOption(): Option {
  return new Option('--method <name>', "the shortest guards found, or those of the paper's algorithm")
    .choices(METHODS)
    .default(DEFAULT_OPTIONS.method);
}

export function effortOption(sought = 'shorter guards'): Option {
  return new Option('--effort <factor>', `multiply the work spent looking for ${sought}`)
    .argParser(positiveNumber)
    .default(DEFAULT_OPTIONS.effort);
}

/** The library's option `to`, from the name of a net file to write. */
export function outputFormat(output: string): ConvertOptions['to'] {
  const extension = /\.(\w+)$/.exec(output)?.[1].toLowerCase();
  if (extension === 'pn' || extension === 'pnml' || extension === 'net') return extension;
  if (extension === 'xml') return 'pnml';
  throw invalidRequest('usage', 'The name of the output must end in .pn, .pnml, .xml or .net.', output);
}

function positiveNumber(text: string): number {
  const value = /^(\d+\.?\d*|\.\d+)(e\+?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Expected a number above 0.');
}

function positiveInteger(text: string): number {
  const value = /^\d+(\.\d+e\d+|e\d+)?$/i.test(text) ? Number(text) : NaN;
  if (value > 0 && Number.isInteger(value)) return value;
  throw new InvalidArgumentError('Expected a whole number above 0, such as 5000 or 1e6.');
}

function megabytes(text: string): number {
  const [, digits, unit = 'M'] = /^(\d+(?:\.\d+)?)(?:([MG])B?)?$/i.exec(text) ?? [];
  const value = Number(digits) * (unit.toUpperCase() === 'G' ? 1024 : 1);
  if (value > 0) return value;
  throw new InvalidArgumentError('Expected megabytes, such as 512, or gigabytes, such as 4G.');
}

function addConstant(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, digits] = /^\s*(.+?)\s*=\s*([-+]?\d+)\s*$/.exec(text) ?? [];
  if (!Number.isSafeInteger(Number(digits)))
    throw new InvalidArgumentError('Expected a name and a whole number, such as N=20.');
  return { ...earlier, [name.replace(/^`(.*)`$/, '$1')]: Number(digits) };
}
