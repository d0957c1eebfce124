import { readFileSync, statSync } from 'node:fs';
import { decodeSidecar, MAX_SIDECAR_BYTES, sidecarPath } from '../../drawing/sidecar.js';
import { invalidReply, type Notice } from '../api/reply.js';
import { writeOutput } from './files.js';

/** The text of a net's sidecar. One that is missing or cannot be read is empty, and stops no command. */
export function sidecarOf(netFile: string): string {
  try {
    const path = sidecarPath(netFile);
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_SIDECAR_BYTES ? decodeSidecar(readFileSync(path)) : '';
  } catch {
    return '';
  }
}

/** Writes a net file, and its sidecar if it has a `layout`. `line` tells people so. */
export function writeNetFile(
  output: string,
  content: string | Uint8Array,
  layout: string | undefined,
  flags: { force?: boolean },
): { fields: { output: string; sidecar?: string }; notices: Notice[]; line: string } {
  writeOutput(output, content, flags);
  const { path, notices = [] } = layout === undefined ? {} : saveSidecar(output, layout, flags);
  const line = `Wrote ${output}${path ? `, and its positions to ${path}` : ''}.`;
  return { fields: { output, sidecar: path }, notices, line };
}

/** The net has been written by now, so a failure is only a warning. */
function saveSidecar(netFile: string, text: string, flags: { force?: boolean }): { path?: string; notices: Notice[] } {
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
