/** The thread that does one conversion, generation, report or search for monitors, and answers once. */
import { parentPort, workerData } from 'node:worker_threads';
import { readSidecar } from '../../drawing/sidecar.js';
import type { TextEdit } from '../../language/editing/edits.js';
import { parseNet } from '../../language/parse.js';
import { printArcs } from '../../language/printing/print.js';
import type { Imported, ImportResolver } from '../../language/program.js';
import { monitors } from '../api/commands/monitors.js';
import { loadNet } from '../api/net-file.js';
import { locatedNotices } from '../api/notices.js';
import { invalidReply } from '../api/reply.js';
import type { Analysis } from '../diagnostics/diagnostic.js';
import type { Options } from '../engine/options.js';
import { familyInputOf } from '../families/family-input.js';
import { convertForeign } from '../formats/convert.js';
import { exportNet } from '../formats/export.js';
import { generateController } from '../formats/generate.js';
import { readNet, type ReadNet } from '../formats/read.js';
import { reportPage } from '../report/page.js';
import { review } from '../report/review.js';
import { verdict } from '../report/verdict-section.js';
import { exportedPositions, importedSidecar } from '../view/placement.js';
import type {
  ConvertParams,
  FormatProblem,
  FormatResult,
  FormatSource,
  GenerateParams,
  ReportParams,
} from './format-protocol.js';

/** What the server has found out about a request's source. */
export interface OpenedSource {
  readonly fileName: string;
  readonly bytes: Uint8Array;
  /** Absent for another tool's file. */
  readonly pn?: PnTexts;
}

export interface PnTexts {
  readonly file: string;
  readonly text: string;
  /** By the importing file, then by the path as it is written there. Unsaved text counts. */
  readonly imports: ReadonlyMap<string, ReadonlyMap<string, Imported>>;
}

export type FormatJob =
  | { readonly convert: ConvertParams; readonly source: OpenedSource }
  | { readonly generate: GenerateParams; readonly source: OpenedSource; readonly options: Options }
  | { readonly report: ReportParams; readonly source: OpenedSource; readonly options: Options }
  | { readonly monitors: PnTexts; readonly options: Options };

/** Either the edits, or why there are none. `warnings` name the written guards whose stricter rule the edits drop. */
export type MonitorsResult =
  | { readonly edits: readonly TextEdit[]; readonly count: number; readonly warnings: readonly string[] }
  | { readonly refusal: string };

function resolverOf({ imports }: PnTexts): ImportResolver {
  return (path, from) => imports.get(from)!.get(path)!;
}

function analyse(pn: PnTexts): Analysis {
  return { text: pn.text, parsed: parseNet(pn.text, { file: pn.file, resolveImport: resolverOf(pn) }) };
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
    const analysis = analyse(pn);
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
  if (pn) return generateFrom(analyse(pn), fileName, params, options);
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

async function report(source: OpenedSource, { layout }: ReportParams, options: Options): Promise<FormatResult> {
  const { fileName, bytes, pn } = source;
  if (!pn) throw new Error('a report is made of a .pn file. Convert this one first.');
  const analysis = analyse(pn);
  const { parsed } = analysis;
  if (!parsed.net) return { problems: problemsOf(analysis) };
  const [families, placement] = [familyInputOf(parsed), readSidecar(layout ?? '')];
  const reviewed = await review({ fileName, bytes, parsed, net: parsed.net, families, placement }, options);
  return { text: reportPage(reviewed), summary: verdict(reviewed)[1], problems: [] };
}

async function monitorsOf(pn: PnTexts, { engine, effort, limits }: Options): Promise<MonitorsResult> {
  // With the mark, decoding gives back this very text.
  const source = { file: pn.file, bytes: Buffer.from(`\uFEFF${pn.text}`), resolveImport: resolverOf(pn) };
  const options = { engine, effort, maxMarkings: limits.markings, maxMemory: limits.memoryMb, timeout: limits.seconds };
  const reply = await loadNet(source, {})
    .then((input) => monitors(input, { ...options, to: 'pn' }, {}))
    .catch(invalidReply);
  const told = (severity: string): string[] =>
    reply.notices.filter((notice) => notice.severity === severity).map(({ message }) => message);
  if (reply.status !== 'ok') return { refusal: told('error')[0] };
  return { edits: reply.edits!, count: reply.fields.monitors.length, warnings: told('warning') };
}

function perform(job: FormatJob): Promise<FormatResult | MonitorsResult> {
  if ('monitors' in job) return monitorsOf(job.monitors, job.options);
  if ('report' in job) return report(job.source, job.report, job.options);
  return 'convert' in job ? convert(job.source, job.convert) : generate(job.source, job.generate, job.options);
}

void perform(workerData).then((result) => parentPort?.postMessage(result));
