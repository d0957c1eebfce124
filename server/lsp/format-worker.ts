/** The thread that does one conversion or generation, and answers with a `FormatResult`. */
import { parentPort, workerData } from 'node:worker_threads';
import { decodeText } from '../../language/encoding.js';
import { LineIndex } from '../../language/line-index.js';
import { parseNet } from '../../language/parse.js';
import { diagnose } from '../diagnostics/diagnose.js';
import type { Analysis } from '../diagnostics/diagnostic.js';
import type { Options } from '../engine/options.js';
import { convertForeign } from '../formats/convert.js';
import { exportNet } from '../formats/export.js';
import { isForeignFile } from '../formats/file-format.js';
import { generateController } from '../formats/generate.js';
import { readNet } from '../formats/read.js';
import type { ConvertParams, FormatProblem, FormatResult, FormatSource, GenerateParams } from './format-protocol.js';

export type FormatJob =
  { readonly convert: ConvertParams } | { readonly generate: GenerateParams; readonly options: Options };

function open({ uri, content }: FormatSource): { fileName: string; bytes: Uint8Array } {
  return { fileName: decodeURIComponent(new URL(uri).pathname), bytes: Buffer.from(content, 'base64') };
}

function analyse(bytes: Uint8Array): Analysis {
  const { text } = decodeText(bytes);
  return { text, parsed: parseNet(text) };
}

function problemsOf(analysis: Analysis): FormatProblem[] {
  const lines = new LineIndex(analysis.text);
  return diagnose(analysis).map(({ severity, message, span }) => ({
    severity,
    message,
    ...lines.positionAt(span.start),
  }));
}

async function convert(params: ConvertParams): Promise<FormatResult> {
  const { fileName, bytes } = open(params);
  if (isForeignFile(fileName)) {
    const result = await convertForeign(bytes, fileName, params.format, params);
    return result.status === 'ok' ? { text: result.text, summary: result.summary, problems: result.problems } : result;
  }
  const analysis = analyse(bytes);
  return analysis.parsed.net ? exportNet(analysis.parsed.net, params.format) : { problems: problemsOf(analysis) };
}

async function generate(params: GenerateParams, options: Options): Promise<FormatResult> {
  const { fileName, bytes } = open(params);
  const read = isForeignFile(fileName) ? await readNet(bytes, fileName, params) : undefined;
  if (read?.status === 'invalid') return read;
  const analysis = read ? { text: '', parsed: { problems: [], net: read.net } } : analyse(bytes);
  if (!analysis.parsed.net) return { problems: problemsOf(analysis) };
  const { check, code, summary } = generateController(analysis.parsed.net, fileName, params, options);
  const problems = [...(read?.problems ?? []), ...problemsOf({ ...analysis, answer: check })];
  if (code !== undefined) return { text: code, summary, problems };
  const lacksGuards = check.status === 'limit' || check.admissible !== 0n;
  // The summary would send the user to the command line.
  return lacksGuards ? { summary: 'No code was generated.', problems, lacksGuards } : { summary, problems };
}

const job: FormatJob = workerData;
void ('convert' in job ? convert(job.convert) : generate(job.generate, job.options)).then((result) =>
  parentPort?.postMessage(result),
);
