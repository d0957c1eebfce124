export type WritableFormat = 'pn' | 'pnml' | 'tina';
export type FileFormat = WritableFormat | 'ndr' | 'lola' | 'pflow';

const FORMATS = new Map<string, FileFormat>([
  ['pn', 'pn'],
  ['pnml', 'pnml'],
  ['xml', 'pnml'],
  ['tapn', 'pnml'],
  ['pflow', 'pflow'],
  ['net', 'tina'],
  ['ndr', 'ndr'],
  ['lola', 'lola'],
]);

/** In lower case, without its dot. */
export function extensionOf(fileName: string): string {
  return /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
}

/** The format that the extension promises. `identify` looks at the content too. */
export function formatOf(fileName: string): FileFormat | undefined {
  return FORMATS.get(extensionOf(fileName));
}

/** Whether the extension is that of another tool's file. */
export function isForeignFile(fileName: string): boolean {
  return (formatOf(fileName) ?? 'pn') !== 'pn';
}

export const FORMAT_NAMES: Record<FileFormat, string> = {
  pn: 'pnguard',
  pnml: 'PNML',
  pflow: 'PNEditor or Petrinator',
  tina: 'TINA',
  ndr: 'TINA',
  lola: 'LoLA',
};

/** The largest file of another tool that is read. */
export const MAX_FOREIGN_BYTES = 64_000_000;
