import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { reasonOf } from '../api/file-errors.js';
import { InvalidRequest, invalidRequest } from '../api/reply.js';

const CHUNK_BYTES = 1 << 18;

/** Runs `action`, turning what the system refuses into an `InvalidRequest`. */
function accessing<T>(file: string, verb: 'read' | 'write', action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InvalidRequest) throw error;
    throw invalidRequest(
      verb === 'read' ? 'file-unreadable' : 'file-unwritable',
      `Cannot ${verb} this file: ${reasonOf(error)}.`,
      file,
    );
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Replaces each folder among `paths` by the wanted files directly in it, sorted by name. */
export function filesAt(paths: readonly string[], wanted: (name: string) => boolean): string[] {
  return paths.flatMap((path) => {
    if (!isFolder(path)) return path;
    const names = accessing(path, 'read', () => readdirSync(path)).filter((name) => !name.startsWith('.'));
    const files = names
      .filter(wanted)
      .sort()
      .map((name) => join(path, name))
      .filter((file) => !isFolder(file));
    if (files.length === 0)
      throw invalidRequest('file-unreadable', 'The folder holds no file that this command reads.', path);
    return files;
  });
}

/** Reads in pieces, so that a pipe works and an endless one is refused. */
export function readBytes(file: string, maxBytes: number): Buffer {
  return accessing(file, 'read', () => {
    const descriptor = openSync(file, 'r');
    try {
      const chunks: Buffer[] = [];
      for (let total = 0; total <= maxBytes && fstatSync(descriptor).size <= maxBytes;) {
        const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
        const length = readSync(descriptor, chunk);
        if (length === 0) return Buffer.concat(chunks);
        chunks.push(chunk.subarray(0, length));
        total += length;
      }
      throw invalidRequest('file-too-large', `The file is larger than the limit of ${sizePhrase(maxBytes)}.`, file);
    } finally {
      closeSync(descriptor);
    }
  });
}

function sizePhrase(bytes: number): string {
  return `${bytes % 1e6 === 0 ? bytes / 1e6 : Math.floor(bytes / 2 ** 20)} MB`;
}

/** Replaces a file that held `original` when it was read, unless someone has changed it since. */
export function rewriteFile(file: string, original: Uint8Array, content: Uint8Array): void {
  writeAtomically(file, content, (existing) => {
    if (existing && !existing.isFile()) throw new Error('it is not a regular file');
    if (!existing || !readFileSync(file).equals(original)) {
      throw invalidRequest('file-changed', 'The file changed during the run, so it was not written. Run again.', file);
    }
  });
}

/** Writes a command's output file. One that exists is replaced only with `force`, the flag `--force`. */
export function writeOutput(file: string, content: string | Uint8Array, { force = false } = {}): void {
  writeAtomically(file, content, (existing) => {
    if (existing?.isFile() && !force)
      throw invalidRequest('file-unwritable', 'The file exists already. Add --force to replace it.', file);
  });
}

/** Writes beside the target and renames, so that a reader sees all of the old content or all of the new. */
function writeAtomically(file: string, content: string | Uint8Array, permit: (existing?: Stats) => void): void {
  accessing(file, 'write', () => {
    const existing = statSync(file, { throwIfNoEntry: false });
    permit(existing);
    // A device or a pipe takes the bytes; renaming over it would destroy it.
    if (existing && !existing.isFile()) return writeFileSync(file, content);
    if (existing) accessSync(file, constants.W_OK);
    const target = existing ? realpathSync(file) : endOfLinks(file);
    const temporary = join(dirname(target), `.pnguard-${process.pid}-${Date.now()}.tmp`);
    const descriptor = inFolderOf(target, () => openSync(temporary, 'wx', existing?.mode));
    try {
      try {
        if (existing) copyPermissions(existing, descriptor);
        writeFileSync(descriptor, content);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      permit(statSync(file, { throwIfNoEntry: false }));
      inFolderOf(target, () => renameSync(temporary, target));
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** Runs an `action` that changes the file's folder, which is at fault if permission is denied. */
function inFolderOf<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EACCES' && code !== 'EPERM') throw error;
    const reason = `permission to change the folder ${resolve(dirname(file))} is denied`;
    throw new Error(`${reason}, and a file is always written anew, so that none is left half written`, {
      cause: error,
    });
  }
}

/** Where a link to a file that does not exist yet points. */
function endOfLinks(file: string): string {
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? endOfLinks(resolve(realpathSync(dirname(file)), readlinkSync(file))) : file;
}

function copyPermissions({ uid, gid, mode }: Stats, descriptor: number): void {
  try {
    fchownSync(descriptor, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // Only a member of the file's group may keep it in that group.
  }
  fchmodSync(descriptor, mode);
}
