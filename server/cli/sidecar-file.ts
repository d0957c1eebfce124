import { readFileSync, statSync } from 'node:fs';
import { MAX_SIDECAR_BYTES, sidecarPath } from '../../drawing/sidecar.js';

/** The text of a net's sidecar. One that is missing or cannot be read is empty, and stops no command. */
export function sidecarOf(netFile: string): string {
  try {
    const path = sidecarPath(netFile);
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_SIDECAR_BYTES ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}
