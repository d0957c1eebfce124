/** What a caller without types may get wrong. A misspelt limit must not pass for no limit. */
import { ENGINES, METHODS } from '../engine/options.js';
import { ARBITERS, DIALECTS, NAMINGS, TARGETS } from '../formats/targets.js';
import type {
  AnalysisOptions,
  CallOptions,
  CheckOptions,
  ConvertOptions,
  GenerateOptions,
  InputOptions,
  MonitorsOptions,
  SynthesizeOptions,
} from './options.js';
import { invalidRequest } from './reply.js';

interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  readonly required?: boolean;
}

type Rules<Options> = Record<keyof Options, Rule>;

const text: Rule = { expected: 'a string', accepts: (value) => typeof value === 'string' };
const flag: Rule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
const callback: Rule = { expected: 'a function', accepts: (value) => typeof value === 'function' };
const positive: Rule = {
  expected: 'a number above 0',
  accepts: (value) => Number.isFinite(value) && Number(value) > 0,
};
const positiveInteger: Rule = {
  expected: 'a whole number above 0',
  accepts: (value) => Number.isInteger(value) && Number(value) > 0,
};

function oneOf(choices: readonly string[]): Rule {
  return { expected: `one of ${choices.join(', ')}`, accepts: (value) => choices.includes(value as string) };
}

function required(rule: Rule): Rule {
  return { ...rule, required: true };
}

const writable = oneOf(['pn', 'pnml', 'net']);

const INPUT: Rules<InputOptions & CallOptions> = {
  file: text,
  signal: { expected: 'an AbortSignal', accepts: (value) => typeof Object(value).throwIfAborted === 'function' },
  onProgress: callback,
  resolveImport: callback,
  const: {
    expected: 'an object of whole numbers',
    accepts: (value) => isRecord(value) && Object.values(value).every(Number.isSafeInteger),
  },
  net: text,
  uncontrollable: {
    expected: 'an array of strings',
    accepts: (value) => Array.isArray(value) && value.every(text.accepts),
  },
};

const ANALYSIS: Rules<AnalysisOptions> = {
  ...INPUT,
  engine: oneOf(ENGINES),
  maxMarkings: positiveInteger,
  maxMemory: positive,
  timeout: positive,
};

const RULES = {
  synthesize: { ...ANALYSIS, method: oneOf(METHODS), effort: positive } satisfies Rules<SynthesizeOptions>,
  check: { ...ANALYSIS, scan: flag, strictScan: flag } satisfies Rules<CheckOptions>,
  states: ANALYSIS,
  monitors: { ...ANALYSIS, effort: positive, to: writable, layout: text } satisfies Rules<MonitorsOptions>,
  convert: { ...INPUT, to: required(writable), layout: text } satisfies Rules<ConvertOptions>,
  generate: {
    ...ANALYSIS,
    target: required(oneOf(TARGETS)),
    dialect: oneOf(DIALECTS),
    names: oneOf(NAMINGS),
    arbiter: oneOf(ARBITERS),
    load: flag,
  } satisfies Rules<GenerateOptions>,
};

export type CommandName = keyof typeof RULES;

function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** An option of another function is let through, so that one object can serve them all. */
export function checkOptions(command: CommandName, options: unknown): void {
  if (!isRecord(options)) throw invalidRequest('usage', 'The options must be an object.');
  const rules: Record<string, Rule> = RULES[command];
  const unknown = Object.keys(options).find((name) => !Object.values(RULES).some((each) => Object.hasOwn(each, name)));
  if (unknown !== undefined) {
    throw invalidRequest('usage', `Unknown option '${unknown}'.\n${command} takes: ${Object.keys(rules).join(', ')}.`);
  }
  for (const [name, { expected, accepts, required }] of Object.entries(rules)) {
    if (options[name] === undefined ? required : !accepts(options[name])) {
      throw invalidRequest('usage', `The option '${name}' must be ${expected}.`);
    }
  }
}
