import { convertForeign } from '../../formats/convert.js';
import { exportNet, type WritableFormat } from '../../formats/export.js';
import { exportedPositions, importedSidecar } from '../../view/placement.js';
import type { Converted } from '../answers.js';
import { fileNameOf, isForeign, loadNet, noticesOf, type Source } from '../net-file.js';
import { fileNotices } from '../notices.js';
import type { ConvertOptions } from '../options.js';
import { InvalidRequest, type ReplyFor } from '../reply.js';

export const WRITTEN_FORMATS: Record<ConvertOptions['to'], WritableFormat> = { pn: 'pn', pnml: 'pnml', net: 'tina' };

export async function convert(source: Source, options: ConvertOptions): Promise<ReplyFor<Converted>> {
  const { file, bytes } = source;
  const format = WRITTEN_FORMATS[options.to];
  const layoutOf: typeof importedSidecar = (...placed) => (format === 'pn' ? importedSidecar(...placed) : undefined);
  if (!isForeign(source) || options.const) {
    const input = await loadNet(source, options);
    const positions = format === 'tina' ? [] : await exportedPositions(input.net, options.layout);
    const { text, problems } = await exportNet(input.net, format, positions);
    const notices = [...noticesOf(input), ...fileNotices(file, problems)];
    if (text === undefined) throw new InvalidRequest(notices);
    return { status: 'ok', fields: { text, layout: layoutOf(input.net, positions) }, notices };
  }
  const result = await convertForeign(bytes, fileNameOf(source), format, options);
  const notices = fileNotices(file, result.problems);
  if (result.status !== 'ok') throw new InvalidRequest(notices, { nets: result.nets });
  const inDecimal = Object.entries(result.counts).map(([name, count]) => [name, String(count)]);
  const layout = layoutOf(result.net, result.positions);
  const fields = { text: result.text, layout, summary: result.summary, counts: Object.fromEntries(inDecimal) };
  return { status: 'ok', fields, notices };
}
