/** The thread that does one conversion or generation, and answers with a `FormatResult`. */
import { parentPort, workerData } from 'node:worker_threads';
import { decodeText } from '../../language/encoding.js';
import { parseNet } from '../../language/parse.js';
import { printArcs } from '../../language/print.js';
import type { Imported } from '../../language/program.js';
import { locatedNotices } from '../api/notices.js';
import type { Analysis } from '../diagnostics/diagnostic.js';
import type { Options } from '../engine/options.js';
import { convertForeign } from '../formats/convert.js';
import { exportNet } from '../formats/export.js';
import { generateController } from '../formats/generate.js';
import { readNet, type ReadNet } from '../formats/read.js';
import { exportedPositions, importedSidecar } from '../view/placement.js';
import type { ConvertParams, FormatProblem, FormatResult, FormatSource, GenerateParams } from './format-protocol.js';

/** What the server has found out about a request's source. */
export interface OpenedSource {
  readonly fileName: string;
  readonly bytes: Uint8Array;
  /** Absent for another tool's file. */
  readonly pn?: {
    readonly file: string;
    /** By the importing file, then by the path as it is written there. Unsaved text counts. */
    readonly imports: ReadonlyMap<string, ReadonlyMap<string, Imported>>;
  };
}

type FormatTask =
  { readonly convert: ConvertParams } | { readonly generate: GenerateParams; readonly options: Options };

export type FormatJob = FormatTask & { readonly source: OpenedSource };

function analyse(bytes: Uint8Array, { file, imports }: NonNullable<OpenedSource['pn']>): Analysis {
  const { text } = decodeText(bytes);
  return { text, parsed: parseNet(text, { file, resolveImport: (path, from) => imports.get(from)!.get(path)! }) };
}

function problemsOf(analysis: Analysis): FormatProblem[] {
  return locatedNotices(undefined, analysis).map(({ code, severity, message, file, ...at }) => {
    const { line = 1, column = 1, endLine, endColumn } = at;
    return { code, severity, message, uri: file, line, column, endLine, endColumn };
  });
}

/** The question to put first, if the editor can ask it and the file does not answer it. */
function controlQuestion(read: ReadNet, { asksControl, uncontrollable }: FormatSource): FormatResult | undefined {
  const isOpen = asksControl && !uncontrollable && !read.statesControl && read.namesInFile.length > 0;
  if (!isOpen) return undefined;
  const { net, namesInFile } = read;
  const transitions = net.transitions.map((each, index) => ({ name: namesInFile[index], arcs: printArcs(each, net) }));
  return { transitions, problems: [] };
}

async function convert({ fileName, bytes, pn }: OpenedSource, params: ConvertParams): Promise<FormatResult> {
  if (pn) {
    const analysis = analyse(bytes, pn);
    const { net } = analysis.parsed;
    if (!net) return { problems: problemsOf(analysis) };
    return exportNet(net, params.format, await exportedPositions(net, params.layout));
  }
  const result = await convertForeign(bytes, fileName, params.format, params);
  if (result.status !== 'ok') return result;
  const { text, summary, problems, net, positions } = result;
  const layout = params.format === 'pn' ? importedSidecar(net, positions) : undefined;
  return controlQuestion(result, params) ?? { text, layout, summary, problems };
}

async function generate(
  { fileName, bytes, pn }: OpenedSource,
  params: GenerateParams,
  options: Options,
): Promise<FormatResult> {
  if (pn) return generateFrom(analyse(bytes, pn), fileName, params, options);
  const read = await readNet(bytes, fileName, params);
  if (read.status === 'invalid') return read;
  const question = controlQuestion(read, params);
  if (question) return question;
  const result = generateFrom({ text: '', parsed: { problems: [], net: read.net } }, fileName, params, options);
  const advice = result.lacksGuards ? ' Convert the net to .pn, which can hold the guards that it needs.' : '';
  return { text: result.text, summary: result.summary + advice, problems: [...read.problems, ...result.problems] };
}

function generateFrom(analysis: Analysis, fileName: string, params: GenerateParams, options: Options): FormatResult {
  if (!analysis.parsed.net) return { problems: problemsOf(analysis) };
  const { check, code, summary } = generateController(analysis.parsed.net, fileName, params, options);
  const problems = problemsOf({ ...analysis, answer: check });
  if (code !== undefined) return { text: code, summary, problems };
  const lacksGuards = check.status === 'limit' || check.admissible !== 0n;
  // The summary would send the user to the command line.
  return lacksGuards ? { summary: 'No code was generated.', problems, lacksGuards } : { summary, problems };
}

const job: FormatJob = workerData;
void ('convert' in job ? convert(job.source, job.convert) : generate(job.source, job.generate, job.options)).then(
  (result) => parentPort?.postMessage(result),
);
