/**
 * What the library takes. An option has the name of the command line's flag, so parsed flags are options as they are.
 * Like the answers, this is a promise, and imports nothing.
 */

/** A file's text, or its bytes in any encoding that the command line reads. */
export type Content = string | Uint8Array;

export interface InputOptions {
  /** Values that replace those of a .pn file's constants. */
  readonly const?: Readonly<Record<string, number>>;
  /** The net to take from another tool's file that holds several. */
  readonly net?: string;
  /** Transitions of another tool's file to make uncontrollable; `*` stands for any text. */
  readonly uncontrollable?: readonly string[];
}

export interface AnalysisOptions extends InputOptions {
  /** How markings are stored. The answers are the same. */
  readonly engine?: 'auto' | 'explicit' | 'symbolic';
  /** Stop after exploring this many markings. */
  readonly maxMarkings?: number;
  /** In megabytes. */
  readonly maxMemory?: number;
  /** In seconds. */
  readonly timeout?: number;
}

export interface SynthesizeOptions extends AnalysisOptions {
  /** The shortest guards found, or those of the paper's algorithm. */
  readonly method?: 'best' | 'paper';
  /** Multiplies the work spent looking for shorter guards. */
  readonly effort?: number;
}

export interface MonitorsOptions extends AnalysisOptions, Pick<ConvertOptions, 'layout'> {
  /** Multiplies the work spent looking for fewer and simpler monitors. */
  readonly effort?: number;
  /** Also give the net with its monitors, in the format of this extension. */
  readonly to?: ConvertOptions['to'];
}

export interface CheckOptions extends AnalysisOptions {
  /** Also warn of what a scanning PLC can get wrong. */
  readonly scan?: boolean;
  /** The same, but such a warning makes the status `violated`. */
  readonly strictScan?: boolean;
}

export interface ConvertOptions extends InputOptions {
  /** The extension of the format to write. */
  readonly to: 'pn' | 'pnml' | 'net';
  /** The text of a .pn file's sidecar, `NAME.pn.layout`. PNML is written with its positions. */
  readonly layout?: string;
}

export interface GenerateOptions extends AnalysisOptions {
  readonly target: 'st' | 'c' | 'plcopen';
  /** For `plcopen`: the tool that is to import it. */
  readonly dialect?: 'beremiz' | 'codesys';
  /** By default `clear` for a net with units, and `short` for any other. */
  readonly names?: 'short' | 'clear';
  /** Which of several requests is granted. */
  readonly arbiter?: 'first' | 'fair';
  /** Adds the pins, or the function, that load a marking. */
  readonly load?: boolean;
}

export interface Progress {
  /** Such as `exploring`, `solving`, `guards` and `verifying`. */
  readonly phase: string;
  /** For people: `finding guard 3 of 10`. */
  readonly message: string;
  /** The markings found so far, in decimal, where the engine counts as it goes. */
  readonly markings?: string;
  readonly guards?: { readonly done: number; readonly total: number };
}

/** What every function takes beside the options of its command. */
export interface CallOptions {
  /** The text's name in diagnostics. Its extension gives the format, which is .pn by default. */
  readonly file?: string;
  /**
   * Gives the content of an imported file, or undefined if there is none. `file` is the import's path, joined to the
   * folder of `importer`. Without this, imports are read from disk, provided that the text has a `file`.
   */
  readonly resolveImport?: (file: string, importer: string) => Content | undefined | Promise<Content | undefined>;
  /** Stops the work, and rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called about ten times a second while a long analysis runs. */
  readonly onProgress?: (progress: Progress) => void;
}
