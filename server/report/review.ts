/** All that a report tells, worked out. */
import type { Placement } from '../../drawing/sidecar.js';
import type { Net } from '../../language/model/net.js';
import type { ParsedNet } from '../../language/parse.js';
import { Analyser } from '../engine/analyser.js';
import type { FamilyInput } from '../engine/families/family.js';
import type { Monitor } from '../engine/meter.js';
import type { Options } from '../engine/options.js';
import type { Check, Guard, Synthesis } from '../engine/results.js';
import { netSvg } from '../view/pictures.js';

export interface Subject {
  readonly fileName: string;
  readonly bytes: Uint8Array;
  readonly parsed: ParsedNet;
  readonly net: Net;
  readonly families?: FamilyInput;
  readonly placement?: Placement;
}

export interface Review extends Subject {
  readonly synthesis: Synthesis;
  /** Of the file as it is written; absent when no controller exists. */
  readonly check?: Check;
  /** Those that are needed, each as it is written if that is exact. */
  readonly guards: readonly Guard[];
  /** Absent for a net that is too large to draw. */
  readonly picture?: string;
}

export async function review(subject: Subject, options: Options, monitor?: Monitor): Promise<Review> {
  const { net, families, placement } = subject;
  const analyser = new Analyser();
  const synthesis = analyser.synthesize(net, options, monitor, undefined, families);
  const found = synthesis.status === 'ok' ? synthesis.guards : [];
  const reasoned = found.length > 0 ? analyser.reasons(net, options, { guards: found, asWritten: true }, monitor) : [];
  const check = synthesis.status === 'unsynthesizable' ? undefined : analyser.check(net, options, monitor);
  const picture =
    (await netSvg(net, { synthesis, placement, folds: { unfolded: true } })) ??
    (await netSvg(net, { synthesis, placement, folds: { unfolded: false } }));
  return { ...subject, synthesis, check, guards: 'status' in reasoned ? found : reasoned, picture };
}
