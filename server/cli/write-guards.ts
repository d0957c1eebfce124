import { isDeepStrictEqual } from 'node:util';
import { applyEdits } from '../../language/edits.js';
import { encodeText } from '../../language/encoding.js';
import type { Net } from '../../language/model/net.js';
import { parseNet } from '../../language/parse.js';
import { fixAllEdits } from '../diagnostics/fixes.js';
import { inexactTransitions } from '../diagnostics/rules/guards.js';
import { transitionNames } from '../diagnostics/wording.js';
import { behaviourKey } from '../engine/net-key.js';
import type { Synthesis } from '../engine/results.js';
import { rewriteFile } from './files.js';
import type { NetFile } from './net-file.js';
import type { InputFlags } from './options.js';
import { refusal } from './report.js';

export interface Written {
  /** The file as it is now, and its synthesis. */
  readonly output: NetFile;
  readonly synthesis: Synthesis;
  /** The transitions whose guards were added, replaced or removed. */
  readonly changed: readonly string[];
}

/** Makes the file's guards exact. The new text is read back and judged before it replaces the old. */
export function writeGuards(
  input: NetFile,
  constants: InputFlags['const'],
  synthesize: (net: Net) => Synthesis,
): Written {
  const { file, original, parsed } = input;
  if (!original) {
    throw refusal('usage', "--write needs a .pn file.\nMake one from this file with 'pnguard convert'.", file);
  }
  if (constants && !isDeepStrictEqual(parseNet(original.text).net, input.net)) {
    const why = 'The guards would be exact for those values, not for the ones in the file. Change the file instead.';
    throw refusal('usage', `--write is refused, because --const changes the net.\n${why}`, file);
  }
  const answer = synthesize(input.net);
  const changed = answer.status === 'ok' ? transitionNames(input.net, inexactTransitions(answer.findings)) : [];
  if (changed.length === 0) return { output: input, synthesis: answer, changed };

  const text = applyEdits(original.text, fixAllEdits({ text: original.text, parsed, answer }));
  const reread = parseNet(text);
  if (!reread.net) throw unwritable(file, reread.problems[0].message);
  const synthesis = synthesize(reread.net);
  if (synthesis.status === 'limit') return { output: input, synthesis, changed: [] };
  if (behaviourKey(reread.net) !== behaviourKey(input.net) || inexactTransitions(synthesis.findings).length > 0) {
    throw new Error('the guards did not read back as exact, so the file was left as it was.');
  }
  const bytes = encodeText(text, original.encoding);
  rewriteFile(file, original.bytes, bytes);
  return {
    output: { ...input, net: reread.net, parsed: reread, original: { ...original, text, bytes } },
    synthesis,
    changed,
  };
}

function unwritable(file: string, reason: string): Error {
  return refusal(
    'file-unwritable',
    `The file was not written: with its guards it would not be valid.\n${reason}`,
    file,
  );
}
