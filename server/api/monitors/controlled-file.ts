/** Writes a net with its monitors, and reads it back. */
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { applyEdits, type TextEdit } from '../../../language/editing/edits.js';
import { encodeText } from '../../../language/encoding.js';
import type { Net } from '../../../language/model/net.js';
import { spanOf } from '../../../language/syntax/tree.js';
import { droppedGuardMessage } from '../../diagnostics/monitors.js';
import type { Design } from '../../engine/monitors/design.js';
import { withMonitors } from '../../engine/monitors/monitor-place.js';
import { obstacleToPlainTransitions } from '../../formats/choices.js';
import { exportNet } from '../../formats/export.js';
import { exportedPositions } from '../../view/placement.js';
import { convert, WRITTEN_FORMATS } from '../commands/convert.js';
import { loadNet, type NetFile, type Source } from '../net-file.js';
import { fileNotices } from '../notices.js';
import type { MonitorsOptions } from '../options.js';
import { InvalidRequest, invalidReply, invalidRequest, type Notice } from '../reply.js';
import { monitorEdits } from './monitor-text.js';
import { plainNet } from './plain-net.js';

export interface ControlledFile {
  /** As read back from the text, if there is one. */
  readonly net: Net;
  readonly text?: string;
  readonly layout?: string;
  /** What turns a .pn text into `text`. */
  readonly edits?: readonly TextEdit[];
  readonly notices: readonly Notice[];
}

/** `output` is where a .pn text will be saved, if not where the input is. */
export async function controlledFile(
  input: NetFile,
  design: Design,
  options: MonitorsOptions,
  output = input.file,
): Promise<ControlledFile> {
  const { file } = input;
  const { to } = options;
  if (to === undefined) return { net: withMonitors(input.net, design.monitors), notices: [] };
  const dropped = design.restrictive.map((transition): Notice => {
    const message = droppedGuardMessage(input.net, transition);
    return { code: 'guard-restrictive', severity: 'warning', message, file };
  });
  if (to === 'pn') {
    const converted = input.original ? undefined : (await convert(input, { ...options, to })).fields;
    const plant = converted ? await loadNet({ bytes: Buffer.from(converted.text) }, {}) : input;
    const layout = converted ? converted.layout : options.layout || undefined;
    return { ...(await withMonitorText(plant, design, output)), layout, notices: dropped };
  }

  // The export refuses a net with such an obstacle, and says why.
  const controlled = obstacleToPlainTransitions(input.net) ? input.net : plainNet(input.net, design.monitors);
  const positions = input.positions ?? (to === 'pnml' ? await exportedPositions(controlled, options.layout) : []);
  const { text, problems } = await exportNet(controlled, WRITTEN_FORMATS[to], positions, { isControlled: true });
  const notices = [...dropped, ...fileNotices(file, problems)];
  if (text === undefined) throw new InvalidRequest(notices);
  return { net: await readBack({ file: `controlled.${to}`, bytes: Buffer.from(text) }, output), text, notices };
}

async function withMonitorText(
  input: NetFile,
  design: Design,
  output: string | undefined,
): Promise<Omit<ControlledFile, 'notices'>> {
  const { text: before, encoding } = input.original!;
  const edits = [...importEdits(input, output), ...monitorEdits(before, input.parsed, design)];
  const text = applyEdits(before, edits);
  const source = { file: input.file && output, bytes: encodeText(text, encoding), resolveImport: input.resolveImport };
  return { net: await readBack(source, output), text, edits };
}

/** Lets the imports of a text that moves to another folder find the same files from there. */
function importEdits({ file, parsed }: NetFile, output: string | undefined): TextEdit[] {
  if (file === undefined || output === undefined || relative(dirname(file), dirname(output)) === '') return [];
  return parsed.program!.root.tree.statements.flatMap((statement) => {
    if (statement.$type !== 'Import' || isAbsolute(statement.path)) return [];
    const path = relative(dirname(output), join(dirname(file), statement.path)).replaceAll(sep, '/');
    const { end } = spanOf(statement);
    return { span: { start: end - 1 - statement.path.length, end: end - 1 }, text: path };
  });
}

async function readBack(source: Source, output: string | undefined): Promise<Net> {
  try {
    return (await loadNet(source, {})).net;
  } catch (error) {
    const [{ message }] = invalidReply(error).notices;
    throw invalidRequest('file-unwritable', `With its monitors the net would not be a valid file.\n${message}`, output);
  }
}
