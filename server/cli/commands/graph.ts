import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { graphDot, netDot } from '../../../drawing/dot.js';
import { readSidecar } from '../../../drawing/sidecar.js';
import type { MarkingGraph } from '../../../drawing/subjects.js';
import { initialMarking, type Net } from '../../../language/model/net.js';
import { grouped } from '../../../language/problem.js';
import { engineOptions } from '../../api/engine-options.js';
import { noControllerFields } from '../../api/named-reasons.js';
import { noticesOf, type NetFile } from '../../api/net-file.js';
import type { AnalysisOptions } from '../../api/options.js';
import { invalidRequest } from '../../api/reply.js';
import { Analyser } from '../../engine/analyser.js';
import type { Synthesis } from '../../engine/results.js';
import { markedNet } from '../../view/marked-net.js';
import { canDraw, graphSvg, MOST_NET_PARTS, netSvg } from '../../view/pictures.js';
import { importedPlacement } from '../../view/placement.js';
import type { System } from '../../view/queries.js';
import { DRAWING_LIMITS, listingLimits, wholeGraph, type GraphLimits } from '../../view/whole-graph.js';
import { writeOutput } from '../files.js';
import { withAnalysisOptions } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { readNetFile } from '../read-net-file.js';
import { report, wantsJson, type Report } from '../report.js';
import { sidecarOf } from '../sidecar-file.js';

interface GraphFlags extends AnalysisOptions {
  readonly format?: 'dot' | 'svg';
  readonly view: System | 'net';
  readonly fold?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

export function registerGraph(program: Command): void {
  const command = program
    .command('graph')
    .summary('draw the reachability graph or the net')
    .description('Write the whole explored reachability graph, that of the controlled net, or the net itself.')
    .argument('<file>', 'a .pn, PNML, TINA or LoLA file')
    .addOption(
      new Option('--format <name>', 'by default svg for an output file named so, else dot').choices(['dot', 'svg']),
    )
    .addOption(new Option('--view <name>', 'what to draw').choices(['plant', 'controlled', 'net']).default('plant'))
    .option('--fold', 'in an SVG of the net, draw each unit and block as one box')
    .option('-o, --output <file>', 'write the picture here, not to standard output')
    .option('--force', 'replace the output file if it exists');
  withAnalysisOptions(command).action(async (file: string, given: GraphFlags) => {
    const { view, output, force } = given;
    if (view === 'net' && wantsJson() && !output)
      throw invalidRequest('usage', 'The net has no JSON form: add --output.');
    const flags = {
      ...given,
      format: given.format ?? (extname(output ?? '').toLowerCase() === '.svg' ? 'svg' : 'dot'),
    };
    if (flags.fold && (view !== 'net' || flags.format !== 'svg'))
      throw invalidRequest('usage', '--fold is for an SVG of the net: add --view net --format svg.');
    const input = await readNetFile(file, flags);
    const { document, ...answer } = view === 'net' ? await drawNet(input, flags) : await drawGraph(input, view, flags);
    if (!output || document === undefined) return report({ ...answer, document });
    writeOutput(output, document, { force });
    report({ ...answer, lines: [`Wrote ${output}.`] });
  });
}

async function drawGraph(input: NetFile, system: System, flags: GraphFlags): Promise<Report> {
  const { net } = input;
  const drawn = !wantsJson() || flags.output !== undefined;
  const limits = drawn && flags.format === 'svg' ? DRAWING_LIMITS : listingLimits(net);
  // Where every explored marking is wanted, the engine can stop at the limit.
  const capped = system === 'plant' && limits.markings <= (flags.maxMarkings ?? Infinity);
  const options = engineOptions(capped ? { ...flags, maxMarkings: limits.markings } : flags);
  const analyser = new Analyser();
  const behaviour = analyser.behaviour(net, options, progressMonitor());
  if ('status' in behaviour) {
    const atCap = capped && behaviour.findings.some((each) => each.code === 'limit' && each.resource === 'markings');
    return atCap ? tooLarge(input, limits, 'markings') : outcome(input, behaviour);
  }
  const solvable = behaviour.contains('admissible', initialMarking(net));
  const graph = solvable || system === 'plant' ? wholeGraph(net, behaviour, system, limits) : undefined;
  if (graph && 'past' in graph) return tooLarge(input, limits, graph.past);
  const { fields, ...answer } = outcome(input, solvable ? undefined : analyser.synthesize(net, options));
  if (!graph) return { ...answer, fields };
  return {
    ...answer,
    fields: wantsJson() ? { ...fields, ...graphJson(net, graph) } : undefined,
    document: drawn ? await graphDocument(graph, flags) : undefined,
  };
}

/** Drawn whatever the synthesis says, with the guards that there are. */
async function drawNet(input: NetFile, flags: GraphFlags): Promise<Report> {
  const { net } = input;
  const placement = input.positions ? importedPlacement(net, input.positions) : readSidecar(sidecarOf(input.file!));
  const picture = { placement, folds: { unfolded: !flags.fold } };
  if (flags.format === 'svg' && !canDraw(net, picture)) {
    const most = `${grouped(MOST_NET_PARTS)} places, transitions and arcs`;
    const other = flags.fold ? '' : '--fold or ';
    return pastLimit(input, `The net has more than ${most}, the most that an SVG holds. Use ${other}--format dot.`);
  }
  const synthesis = new Analyser().synthesize(net, engineOptions(flags), progressMonitor());
  const answer = outcome(input, synthesis.status === 'ok' ? undefined : synthesis);
  const document =
    flags.format === 'dot' ? netDot(markedNet(net, synthesis)) : await netSvg(net, { ...picture, synthesis });
  return { ...answer, document };
}

async function graphDocument(graph: MarkingGraph, { format }: GraphFlags): Promise<string> {
  return format === 'dot' ? graphDot(graph) : graphSvg(graph);
}

function graphJson(net: Net, { nodes, edges }: MarkingGraph): object {
  const empty = net.places.map(({ name }) => [name, 0] as const);
  return {
    nodes: nodes.map(({ tokens, kind }, id) => ({ id, marking: Object.fromEntries([...empty, ...tokens]), kind })),
    edges: edges.map(({ from, to, transition }) => ({ from, to, transition })),
  };
}

function outcome(input: NetFile, failure: Synthesis | undefined): Report {
  const fields = failure?.status === 'unsynthesizable' ? noControllerFields(input.parsed, failure) : undefined;
  return { status: failure?.status ?? 'ok', fields, notices: noticesOf(input, failure) };
}

function tooLarge(input: NetFile, limits: GraphLimits, past: keyof GraphLimits): Report {
  const [format, other] = limits === DRAWING_LIMITS ? ['an SVG', '--format dot or '] : ['DOT or JSON', ''];
  const finding = `The graph has more than ${grouped(limits[past])} ${past}, the most that ${format} holds.`;
  return pastLimit(input, `${finding}\nUse ${other}the view in the editor, which shows any part of a graph.`);
}

function pastLimit({ file }: NetFile, message: string): Report {
  return { status: 'limit', notices: [{ code: 'limit', severity: 'error', message, file }] };
}
