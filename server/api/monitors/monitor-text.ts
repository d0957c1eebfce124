/** Monitor places as .pn text. */
import { guardEdits, type TextEdit } from '../../../language/editing/edits.js';
import { formatText } from '../../../language/editing/format.js';
import { lineEndOf } from '../../../language/line-index.js';
import type { Net } from '../../../language/model/net.js';
import type { ParsedNet } from '../../../language/parse.js';
import { printCondition, printOn, printPart } from '../../../language/printing/print.js';
import { comparison } from '../../engine/monitors/constraint.js';
import type { Design } from '../../engine/monitors/design.js';
import { withMonitors, type MonitorPlace } from '../../engine/monitors/monitor-place.js';

/** `monitor1` and so on, by which the view knows them. Any that the net or its text has already are skipped. */
export function monitorNames(count: number, { net, program }: ParsedNet): string[] {
  const texts = [...(program?.files.map(({ text }) => text) ?? []), ...net!.places.map(({ name }) => name)];
  const used = new Set(texts.flatMap((text) => text.match(/monitor\d+/g) ?? []));
  const names: string[] = [];
  for (let number = 1; names.length < count; number++) {
    if (!used.has(`monitor${number}`)) names.push(`monitor${number}`);
  }
  return names;
}

/** Appends the monitors to the text, and removes the guards that would hold back more than they do. */
export function monitorEdits(text: string, parsed: ParsedNet, { monitors, restrictive }: Design): TextEdit[] {
  const removals = guardEdits(
    text,
    parsed,
    restrictive.map((transition) => ({ transition })),
  );
  if (monitors.length === 0) return removals;
  const controlled = withMonitors(parsed.net!, monitors);
  const blocks = formatText(monitors.map((monitor) => monitorBlock(monitor, controlled)).join('\n'));
  const gap = /[\r\n]$/.test(text) ? '\n' : '\n\n';
  const span = { start: text.length, end: text.length };
  return [...removals, { span, text: (gap + blocks).replaceAll('\n', lineEndOf(text)) }];
}

function monitorBlock(monitor: MonitorPlace, net: Net): string {
  const { place, parts } = monitor;
  const alike = Map.groupBy(parts, ([, part]) => printPart(part, net));
  const statements = [...alike.values()].map((sharing) => {
    const [[, part]] = sharing;
    return printOn(
      sharing.map(([transition]) => net.transitions[transition]),
      part,
      net,
    );
  });
  const declaration = `spec place ${place.name}${place.initial > 0 ? ` = ${place.initial}` : ''}`;
  return [`// Keeps ${printCondition(comparison(monitor), net)}`, declaration, ...statements, ''].join('\n');
}
