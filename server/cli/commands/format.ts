import type { Command } from 'commander';
import { decodeText, encodeText } from '../../../language/encoding.js';
import { isForeign } from '../../api/net-file.js';
import { locatedNotices } from '../../api/notices.js';
import { InvalidRequest, invalidReply, invalidRequest } from '../../api/reply.js';
import { counted } from '../../diagnostics/wording.js';
import { formatOf } from '../../formats/file-format.js';
import { filesAt, rewriteFile } from '../files.js';
import { readSource } from '../read-net-file.js';
import { report, worstStatus, type Report } from '../report.js';

interface Outcome extends Report {
  readonly file: string;
  readonly changed?: boolean;
}

export function registerFormat(program: Command): void {
  program
    .command('format')
    .summary('format .pn files in place')
    .description('Lay out .pn files in the standard way. Comments, encoding and line ends are kept.')
    .argument('<files...>', '.pn files, or folders of them')
    .option('--check', 'write nothing; exit with 1 if a file would change')
    .action(async (paths: string[], { check = false }: { check?: boolean }) => {
      const outcomes: Outcome[] = [];
      for (const file of filesAt(paths, (name) => formatOf(name) === 'pn')) {
        outcomes.push(await format(file, check).catch((error: unknown) => ({ file, ...invalidReply(error) })));
      }
      const changed = outcomes.filter((outcome) => outcome.changed).map(({ file }) => file);
      const unchanged = outcomes.filter((outcome) => outcome.changed === false).length;
      report({
        status: worstStatus(outcomes),
        fields: { changed },
        notices: outcomes.flatMap((outcome) => outcome.notices ?? []),
        lines: [
          ...changed.map((file) => `${check ? 'Would format' : 'Formatted'} ${file}`),
          ...(unchanged > 0 ? [`${counted(unchanged, 'file')} already formatted.`] : []),
        ],
      });
    });
}

async function format(file: string, checkOnly: boolean): Promise<Outcome> {
  const { bytes } = readSource(file);
  if (isForeign({ file, bytes })) throw invalidRequest('usage', 'Only .pn files can be formatted.', file);
  const { text, encoding } = decodeText(bytes);
  const { formatText } = await import('../../../language/editing/format.js');
  const formatted = formatText(text);
  if (formatted !== text) {
    if (!checkOnly) rewriteFile(file, bytes, encodeText(formatted, encoding));
    return { file, status: checkOnly ? 'violated' : 'ok', changed: true };
  }
  // The formatter also leaves alone a text that it cannot parse.
  const { parseFile } = await import('../../../language/syntax/source-file.js');
  const { problems } = parseFile(text);
  if (problems.length > 0) throw new InvalidRequest(locatedNotices(file, { text, parsed: { problems } }));
  return { file, status: 'ok', changed: false };
}
