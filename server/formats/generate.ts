import type { Net } from '../../language/model/net.js';
import { counted } from '../diagnostics/wording.js';
import { Analyser } from '../engine/analyser.js';
import type { Monitor } from '../engine/meter.js';
import type { Options } from '../engine/options.js';
import type { Check } from '../engine/results.js';
import { isScanFinding } from '../engine/scan/scan-checks.js';
import { writeC } from './code/c/file.js';
import { planController, type Controller } from './code/controller.js';
import { misleadingNames } from './code/names/naming.js';
import { functionBlock } from './code/plc/function-block.js';
import { writePlcopen } from './code/plc/plcopen.js';
import { writeStructuredText } from './code/plc/structured-text.js';
import type { CodeOptions, Dialect, Target } from './targets.js';

export interface Generation {
  /** Its findings include those about the code. */
  readonly check: Check;
  /** Present only when the net verifies under its written guards. */
  readonly code?: string;
  /** What was verified, or why there is no code and what to do. */
  readonly summary: string;
}

const WRITERS: Record<Target, (controller: Controller, dialect?: Dialect) => string> = {
  c: writeC,
  st: (controller) => writeStructuredText(functionBlock(controller)),
  plcopen: (controller, dialect) => writePlcopen(functionBlock(controller), dialect),
};

/** Verifies the net, then writes its controller. A net without a name takes that of `fileName`. */
export function generateController(
  net: Net,
  fileName: string,
  wanted: CodeOptions,
  options: Options,
  monitor?: Monitor,
): Generation {
  const check = new Analyser().check(net, { ...options, scan: true }, monitor);
  if (check.status !== 'ok' || !check.bounds) return { check, summary: `No code was generated. ${advice(check)}` };
  const name = net.name ?? fileName.replace(/^.*[\\/]/s, '').replace(/\.\w+$/, '');
  const kept = `The controller keeps every requirement in ${counted(check.reachable ?? 0, 'reachable marking')}`;
  const summary = check.findings.some(isScanFinding)
    ? `${kept}, but on a scanning PLC it may not: see the warnings.`
    : `${kept}.`;
  return {
    check: { ...check, findings: [...check.findings, ...misleadingNames(net, wanted)] },
    code: WRITERS[wanted.target](planController(net, check.bounds, name, wanted), wanted.dialect),
    summary,
  };
}

function advice(check: Check): string {
  if (check.status === 'limit') {
    return "The net could not be verified. If it lacks guards, 'pnguard synth --write' adds them.";
  }
  if (check.admissible === 0n) return 'The net breaks a requirement, and no guards can mend it.';
  return "The net breaks a requirement with its written guards; 'pnguard synth --write' mends them.";
}
