import { parentPort } from 'node:worker_threads';
import { progressPhrase } from '../../diagnostics/wording.js';
import type { Monitor } from '../../engine/meter.js';
import { printable } from './terminal.js';

const ERASE_LINE = '\r\x1b[K';
let showing = false;

export function progressMonitor(label?: string): Monitor {
  return { progress: (progress) => showProgress(`${label ? `${label}: ` : ''}${progressPhrase(progress)}...`) };
}

/** In one line of stderr, if that is a terminal. */
export function showProgress(line: string): void {
  if (parentPort) return parentPort.postMessage(line);
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  process.stderr.write(ERASE_LINE + printable(line).slice(0, (process.stderr.columns || 80) - 1));
  showing = true;
}

export function clearProgress(): void {
  if (showing) process.stderr.write(ERASE_LINE);
  showing = false;
}
