import { progressPhrase } from '../../diagnostics/wording.js';
import type { Monitor } from '../../engine/meter.js';
import { printable } from './terminal.js';

const ERASE_LINE = '\r\x1b[K';
let showing = false;

/** Shows a run's progress in one line of stderr, if that is a terminal. */
export function progressMonitor(label?: string): Monitor {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return {};
  return {
    progress(progress) {
      const line = printable(`${label ? `${label}: ` : ''}${progressPhrase(progress)}...`);
      process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
      showing = true;
    },
  };
}

export function clearProgress(): void {
  if (showing) process.stderr.write(ERASE_LINE);
  showing = false;
}
