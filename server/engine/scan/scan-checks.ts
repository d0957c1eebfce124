/** What a scanning PLC can get wrong about a net that is right when its firings are seen one at a time. */
import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Engine } from '../options.js';
import type { Finding } from '../results.js';
import { orStopped } from '../stopped.js';
import type { Solution } from '../supervisor/solution.js';
import { ControlledPlant } from './controlled-plant.js';
import { findMisorders } from './order.js';
import { findRaces } from './races.js';

/** The net must verify under its written guards. A limit ends the checks, and keeps what they have found. */
export function checkScan(net: Net, solution: Solution | undefined, engine: Engine, meter: Meter): Finding[] {
  const findings: Finding[] = [];
  const stopped = orStopped(meter, () => {
    const plant = new ControlledPlant(net, solution, engine, meter);
    for (const find of [findRaces, findMisorders]) {
      for (const finding of find(plant)) findings.push(finding);
    }
  });
  const reached = stopped && stopped.findings.find((finding) => finding.code === 'limit');
  if (reached) findings.push({ code: 'scan-unfinished', resource: reached.resource, limit: reached.limit });
  return findings;
}

export function isScanFinding({ code }: { readonly code: string }): boolean {
  return code.startsWith('scan-');
}
