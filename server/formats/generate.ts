import type { Net } from '../../language/model/net.js';
import { Analyser } from '../engine/analyser.js';
import type { Monitor } from '../engine/meter.js';
import type { Options } from '../engine/options.js';
import type { Check } from '../engine/results.js';
import { writeC } from './code/c.js';
import { planController, type Controller } from './code/controller.js';
import { functionBlock } from './code/function-block.js';
import { writePlcopen } from './code/plcopen.js';
import { writeStructuredText } from './code/structured-text.js';
import type { Target } from './targets.js';

export interface Generation {
  readonly check: Check;
  /** Present only when the net verifies under its written guards. */
  readonly code?: string;
}

const WRITERS: Record<Target, (controller: Controller) => string> = {
  c: writeC,
  st: (controller) => writeStructuredText(functionBlock(controller)),
  plcopen: (controller) => writePlcopen(functionBlock(controller)),
};

/** Verifies the net, then writes its controller. A net without a name takes that of `fileName`, a path or a URI. */
export function generateController(
  net: Net,
  fileName: string,
  target: Target,
  options: Options,
  monitor?: Monitor,
): Generation {
  const check = new Analyser().check(net, options, monitor);
  if (check.status !== 'ok' || !check.bounds) return { check };
  const name = net.name ?? fileName.replace(/^.*[\\/]/s, '').replace(/\.\w+$/, '');
  return { check, code: WRITERS[target](planController(net, check.bounds, name)) };
}
