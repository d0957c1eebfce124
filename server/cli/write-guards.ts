import { applyEdits } from '../../language/editing/edits.js';
import { encodeText } from '../../language/encoding.js';
import { reparse } from '../../language/parse.js';
import { synthesisReply, synthesize, type SynthesisReply } from '../api/commands/synthesize.js';
import type { NetFile } from '../api/net-file.js';
import type { SynthesizeOptions } from '../api/options.js';
import { refuseOtherConstants } from '../api/other-constants.js';
import { invalidRequest } from '../api/reply.js';
import { startHelper } from '../api/threads/start-helper.js';
import { fixAllEdits } from '../diagnostics/fixes.js';
import { loosenedGuards, type LoosenedGuard } from '../diagnostics/loosened-guards.js';
import { inexactTransitions } from '../diagnostics/rules/guards.js';
import { transitionNames } from '../diagnostics/wording.js';
import { Analyser } from '../engine/analyser.js';
import { behaviourKey } from '../engine/net-key.js';
import { rewriteFile } from './files.js';
import { progressMonitor } from './output/progress.js';

export interface Written {
  /** About the file as it is now. */
  readonly reply: SynthesisReply;
  /** The transitions whose guards were added, replaced or removed. */
  readonly changed: readonly string[];
  /** How many guards were removed because their instance, or a place that they named, is gone. */
  readonly stale: number;
  readonly loosened: readonly LoosenedGuard[];
}

/** Makes the file's guards exact. The new text is read back and judged before it replaces the old. */
export async function writeGuards(file: string, input: NetFile, options: SynthesizeOptions): Promise<Written> {
  const { original, parsed } = input;
  if (!original) {
    throw invalidRequest('usage', "--write needs a .pn file.\nMake one from this file with 'pnguard convert'.", file);
  }
  refuseOtherConstants(input, options, '--write', 'guards');
  const analyser = new Analyser(startHelper);
  const before = await synthesize(input, options, progressMonitor(), analyser);
  const answer = before.synthesis;
  const changed = answer.status === 'ok' ? transitionNames(input.net, inexactTransitions(answer.findings)) : [];
  const stale = answer.status === 'ok' ? (parsed.staleGuards?.length ?? 0) : 0;
  if (changed.length + stale === 0) return { reply: before, changed, stale, loosened: [] };

  const analysis = { text: original.text, parsed, answer };
  const text = applyEdits(original.text, fixAllEdits(analysis));
  const reread = reparse(parsed, { text });
  if (!reread.net) throw unwritable(file, reread.problems[0].message);
  const bytes = encodeText(text, original.encoding);
  const output = { ...input, bytes, net: reread.net, parsed: reread, original: { ...original, text } };
  const reply = await synthesize(output, options, progressMonitor(), analyser);
  const { synthesis } = reply;
  if (synthesis.status === 'limit')
    return { reply: synthesisReply(input, synthesis), changed: [], stale: 0, loosened: [] };
  if (behaviourKey(reread.net) !== behaviourKey(input.net) || inexactTransitions(synthesis.findings).length > 0) {
    throw new Error('the guards did not read back as exact, so the file was left as it was.');
  }
  rewriteFile(file, input.bytes, bytes);
  return { reply, changed, stale, loosened: loosenedGuards(analysis) };
}

function unwritable(file: string, reason: string): Error {
  return invalidRequest(
    'file-unwritable',
    `The file was not written: with its guards it would not be valid.\n${reason}`,
    file,
  );
}
