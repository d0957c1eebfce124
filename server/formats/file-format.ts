export type FileFormat = 'pn' | 'pnml' | 'tina' | 'lola';

const FORMATS = new Map<string, FileFormat>([
  ['pn', 'pn'],
  ['pnml', 'pnml'],
  ['xml', 'pnml'],
  ['tapn', 'pnml'],
  ['net', 'tina'],
  ['lola', 'lola'],
]);

/** By extension, in any letter case. */
export function formatOf(fileName: string): FileFormat | undefined {
  return FORMATS.get(/\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '');
}

/** Whether the file is another tool's, and is read through `importNet`. */
export function isForeignFile(fileName: string): boolean {
  return (formatOf(fileName) ?? 'pn') !== 'pn';
}

export const FORMAT_NAMES: Record<FileFormat, string> = { pn: 'pnguard', pnml: 'PNML', tina: 'TINA', lola: 'LoLA' };

/** The largest file of another tool that is read. */
export const MAX_FOREIGN_BYTES = 64_000_000;
