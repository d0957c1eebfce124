import type { Position } from '../../drawing/sidecar.js';
import type { Net } from '../../language/model/net.js';
import { printNet } from '../../language/printing/print.js';
import { counted } from '../diagnostics/wording.js';
import { hasChoices, obstacleToPlainTransitions } from './choices.js';
import { FORMAT_NAMES, type WritableFormat } from './file-format.js';
import type { FileProblem } from './file-problem.js';
import { writePnml } from './write/pnml.js';
import { splitNet } from './write/split-net.js';
import { writeTina } from './write/tina.js';

export type { WritableFormat };

export interface ExportedNet {
  /** Absent when the format cannot hold the net; an error among the problems says why. */
  readonly text?: string;
  readonly problems: readonly FileProblem[];
}

/**
 * Writes a net so that `readNet` gives back its meaning, and warns of what other tools will not see.
 * PNML draws the nodes at their `positions`, and lays the net out itself if there are none.
 * A net that `isControlled` keeps its requirements by its arcs, so other tools need not know of them.
 */
export async function exportNet(
  net: Net,
  format: WritableFormat,
  positions: readonly Position[] = [],
  { isControlled = false } = {},
): Promise<ExportedNet> {
  if (format === 'pn') return { text: printNet(net), problems: [] };
  const formatName = FORMAT_NAMES[format];
  const problems: FileProblem[] = [];
  const say = (code: FileProblem['code'], severity: FileProblem['severity'], message: string): void =>
    void problems.push({ code, severity, message, line: 1, column: 1 });

  const obstacle = obstacleToPlainTransitions(net);
  if (obstacle) {
    say(
      'export-unsupported',
      'error',
      `${formatName} has no parts or alternatives, and cannot hold this net. ${obstacle}`,
    );
    return { problems };
  }
  const split = splitNet(net, format === 'tina' ? 'arcs' : 'self-loops');
  const choosers = net.transitions.filter(hasChoices).length;
  if (choosers > 0) {
    const drawn = counted(split.transitions.length - net.transitions.length + choosers, 'transition');
    const message = `${formatName} has no alternatives, so it has ${drawn} for the ${choosers} with alternatives: one for each choice.`;
    say('export-translated', 'info', message);
  }
  const unenforced = isControlled ? split.unenforcedFiring : split.unenforced;
  if (unenforced.length > 0) {
    const parts = new Intl.ListFormat('en-GB').format(unenforced);
    const message = `${formatName} cannot say ${parts}. That is kept as data for pnguard, which other tools will not enforce and may drop.`;
    say('export-unenforced', 'warning', message);
  }
  return { text: format === 'tina' ? writeTina(split) : await writePnml(split, positions), problems };
}
