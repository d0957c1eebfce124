/** The library. Bad input and limits are answers; a call rejects only when it is aborted, or something fails. */
import type {
  CheckAnswer,
  ConvertAnswer,
  GenerateAnswer,
  MonitorsAnswer,
  StatesAnswer,
  SynthesizeAnswer,
} from './answers.js';
import type {
  AnalysisOptions,
  CallOptions,
  CheckOptions,
  Content,
  ConvertOptions,
  GenerateOptions,
  MonitorsOptions,
  SynthesizeOptions,
} from './options.js';
import { call } from './threads/call.js';

export type * from './answers.js';
export type * from './options.js';

/** Finds a short, exact guard for each controllable transition that needs one. */
export function synthesize(text: Content, options?: SynthesizeOptions & CallOptions): Promise<SynthesizeAnswer> {
  return call('synthesize', text, options);
}

/** Verifies every requirement under the written guards, and tells whether a controller could allow more. */
export function check(text: Content, options?: CheckOptions & CallOptions): Promise<CheckAnswer> {
  return call('check', text, options);
}

/** Counts the markings, edges and deadlocks of the net, ignoring its guards and requirements. */
export function states(text: Content, options?: AnalysisOptions & CallOptions): Promise<StatesAnswer> {
  return call('states', text, options);
}

/** Finds the controller as a few monitor places. */
export function monitors(text: Content, options?: MonitorsOptions & CallOptions): Promise<MonitorsAnswer> {
  return call('monitors', text, options);
}

/** Writes the net in another format. */
export function convert(text: Content, options: ConvertOptions & CallOptions): Promise<ConvertAnswer> {
  return call('convert', text, options);
}

/** Verifies the net under its written guards, then writes the code that enforces them. */
export function generate(text: Content, options: GenerateOptions & CallOptions): Promise<GenerateAnswer> {
  return call('generate', text, options);
}
