import { DEFAULT_OPTIONS, type Options } from '../engine/options.js';
import type { SynthesizeOptions } from './options.js';

export function engineOptions(options: SynthesizeOptions): Options {
  return {
    engine: options.engine ?? DEFAULT_OPTIONS.engine,
    method: options.method ?? DEFAULT_OPTIONS.method,
    effort: options.effort ?? DEFAULT_OPTIONS.effort,
    limits: {
      markings: options.maxMarkings,
      memoryMb: options.maxMemory ?? DEFAULT_OPTIONS.limits.memoryMb,
      seconds: options.timeout,
    },
  };
}
