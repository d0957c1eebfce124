import type { Net } from '../../language/model/net.js';
import { printNet } from '../../language/print.js';
import { FORMAT_NAMES, type WritableFormat } from './file-format.js';
import type { FileProblem } from './file-problem.js';
import { writePnml } from './write/pnml.js';
import { splitNet } from './write/split-net.js';
import { writeTina } from './write/tina.js';

export type { WritableFormat };

export interface ExportedNet {
  readonly text: string;
  readonly problems: readonly FileProblem[];
}

/** Writes a net so that `readNet` gives back its meaning, and warns of what other tools will not see. */
export async function exportNet(net: Net, format: WritableFormat): Promise<ExportedNet> {
  if (format === 'pn') return { text: printNet(net), problems: [] };
  const split = splitNet(net, format === 'tina' ? 'arcs' : 'self-loops');
  const text = format === 'tina' ? writeTina(split) : await writePnml(net, split);
  if (split.unenforced.length === 0) return { text, problems: [] };
  const parts = new Intl.ListFormat('en-GB').format(split.unenforced);
  const message = `${FORMAT_NAMES[format]} cannot say ${parts}. That is kept as data for pnguard, which other tools will not enforce and may drop.`;
  return { text, problems: [{ code: 'export-unenforced', severity: 'warning', message, line: 1, column: 1 }] };
}
