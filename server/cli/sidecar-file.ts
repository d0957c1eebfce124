import { readFileSync, statSync } from 'node:fs';
import { MAX_SIDECAR_BYTES, sidecarPath } from '../../drawing/sidecar.js';
import { invalidReply, type Notice } from '../api/reply.js';
import { writeOutput } from './files.js';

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

/** The net has been written by now, so a failure is only a warning. */
export function saveSidecar(
  netFile: string,
  text: string,
  flags: { force?: boolean },
): { path?: string; notices: Notice[] } {
  const path = sidecarPath(netFile);
  try {
    writeOutput(path, text, flags);
    return { path, notices: [] };
  } catch (error) {
    const warn = (notice: Notice): Notice => ({
      ...notice,
      severity: 'warning',
      message: `The positions are not kept. ${notice.message}`,
    });
    return { notices: invalidReply(error).notices.map(warn) };
  }
}
