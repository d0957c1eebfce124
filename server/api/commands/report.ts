import { readSidecar } from '../../../drawing/sidecar.js';
import type { Monitor } from '../../engine/meter.js';
import { reportPage } from '../../report/page.js';
import { review } from '../../report/review.js';
import { verdict } from '../../report/verdict-section.js';
import { importedPlacement } from '../../view/placement.js';
import { engineOptions } from '../engine-options.js';
import type { NetFile } from '../net-file.js';
import type { SynthesizeOptions } from '../options.js';
import { familiesOf, synthesisReply, type SynthesisReply } from './synthesize.js';

/** Answers as `synthesize` does, and has a page whatever that says. `layout` is the text of the net's sidecar. */
export async function designReport(
  input: NetFile,
  options: SynthesizeOptions & { readonly layout?: string },
  monitor: Monitor,
): Promise<SynthesisReply & { readonly html: string; readonly summary: string }> {
  const { file = 'net', net, positions } = input;
  const placement = positions ? importedPlacement(net, positions) : readSidecar(options.layout ?? '');
  const subject = { ...input, fileName: file, placement, families: await familiesOf(input, options) };
  const reviewed = await review(subject, engineOptions(options), monitor);
  return { ...synthesisReply(input, reviewed.synthesis), html: reportPage(reviewed), summary: verdict(reviewed)[1] };
}
