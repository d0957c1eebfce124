/** A file together with all that it imports. The files themselves come from the caller. */
import { AstUtils, type AstNode } from 'langium';
import type * as ast from './generated/ast.js';
import { MAX_FILES, MAX_TEXT_LENGTH, MAX_WORDS } from './limits.js';
import { grouped, problem, ProblemList, type Problem, type ProblemCode, type Span } from './problem.js';
import { Scope } from './scope.js';
import { parseFile, type SourceFile } from './syntax/source-file.js';
import { spanOf } from './syntax/tree.js';

/** `file` must be the same however the path is spelt. A `reason` completes "Cannot import this file: ...". */
export type Imported = SourceFile | Pick<SourceFile, 'file' | 'text'> | { readonly reason: string };

/** Finds the file that `path` means in the file `from`. */
export type ImportResolver = (path: string, from: string) => Imported;

export interface ProgramFile extends SourceFile {
  /** What spans in it have as their `file`. */
  readonly spanFile?: string;
  /** How many imports lie between the root and it. */
  readonly depth: number;
  /** The root's `import` that leads here. */
  readonly via?: Span;
}

export interface Program {
  readonly root: ProgramFile;
  /** The root first. */
  readonly files: readonly ProgramFile[];
  /** The file that holds a node. */
  readonly fileOf: (node: AstNode) => ProgramFile;
  /** The file that each `import` brings in, unless an earlier one has. */
  readonly imports: ReadonlyMap<ast.Import, ProgramFile>;
  readonly scope: Scope;
  /** Syntax errors and failed imports. */
  readonly problems: readonly Problem[];
  /** Gives the same files again, without reading or parsing them. */
  readonly resolveImport: ImportResolver;
}

/** A scheme has two letters or more; one is a drive. A path that starts with two slashes names another machine. */
const NOT_LOCAL = /^[a-z][a-z0-9+.-]+:|^[\\/]{2}/i;

const noImports: ImportResolver = () => ({ reason: 'this text is not a file, so there is no folder to look in' });

const latest = new WeakMap<SourceFile, { program: Program; answers: readonly Answer[] }>();

interface Answer {
  readonly path: string;
  readonly from: string;
  readonly imported: Imported;
}

/** The same object again for as long as the resolver's answers stay the same. */
export function programOf(root: SourceFile, resolveImport = noImports): Program {
  const known = latest.get(root);
  if (known?.answers.every(({ path, from, imported }) => isSame(resolveImport(path, from), imported))) {
    return known.program;
  }
  const loader = new Loader(resolveImport);
  const program = loader.load(root);
  latest.set(root, { program, answers: [...loader.answers.values()] });
  return program;
}

function isSame(a: Imported, b: Imported): boolean {
  if ('reason' in a || 'reason' in b) return 'reason' in a && 'reason' in b && a.reason === b.reason;
  return 'tree' in a ? a === b : a.file === b.file && a.text === b.text;
}

class Loader {
  readonly answers = new Map<string, Answer>();
  private readonly files = new Map<string, ProgramFile>();
  private readonly imports = new Map<ast.Import, ProgramFile>();
  private readonly problems = new ProblemList();
  private characters = 0;
  private words = 0;
  private isPastLimit = false;

  constructor(private readonly resolve: ImportResolver) {}

  load(source: SourceFile): Program {
    const root = { ...source, depth: 0 };
    this.add(root);
    const files = [...this.files.values()];
    const byTree = new Map<AstNode, ProgramFile>(files.map((file) => [file.tree, file]));
    return {
      root,
      files,
      fileOf: (node) => byTree.get(AstUtils.findRootNode(node))!,
      imports: this.imports,
      scope: new Scope(files.map(({ tree }) => tree)),
      problems: this.problems.inTextOrder(),
      resolveImport: (path, from) => {
        const imported = this.ask(path, from);
        return ('file' in imported && this.files.get(imported.file)) || imported;
      },
    };
  }

  private add(file: ProgramFile): void {
    this.files.set(file.file, file);
    this.characters += file.text.length;
    this.words += wordsIn(file);
    for (const found of file.problems) this.problems.add({ ...found, span: inFile(found.span, file) });
    for (const statement of file.tree.statements) {
      const isWhole = statement.$type === 'Import' && statement.path !== undefined;
      if (isWhole && !this.isPastLimit) this.follow(statement, file);
    }
  }

  private follow(statement: ast.Import, from: ProgramFile): void {
    const { path } = statement;
    const span = inFile(spanOf(statement), from);
    const refuse = (code: ProblemCode, reason: string): void => {
      this.isPastLimit = code === 'input-too-large';
      this.problems.add(problem(code, `Cannot import '${path}': ${reason}.`, span));
    };
    const refuseExcess = (limit: number, what: string): void =>
      refuse('input-too-large', `the net would have more than ${grouped(limit)} ${what}`);

    if (path === '') return refuse('import-unreadable', 'the path is empty');
    if (NOT_LOCAL.test(path)) return refuse('import-unreadable', 'only local files can be imported, by their path');
    const imported = this.ask(path, from.file);
    if ('reason' in imported) return refuse('import-unreadable', imported.reason);
    if (this.files.has(imported.file)) return;
    if (this.files.size === MAX_FILES) return refuseExcess(MAX_FILES, 'files');
    if (this.characters + imported.text.length > MAX_TEXT_LENGTH) return refuseExcess(MAX_TEXT_LENGTH, 'characters');
    const source = 'tree' in imported ? imported : parseFile(imported.text, imported.file);
    if (this.words + wordsIn(source) > MAX_WORDS) return refuseExcess(MAX_WORDS, 'words and symbols');
    const file = { ...source, spanFile: source.file, depth: from.depth + 1, via: from.via ?? span };
    this.imports.set(statement, file);
    this.add(file);
  }

  private ask(path: string, from: string): Imported {
    const key = JSON.stringify([path, from]);
    if (!this.answers.has(key)) this.answers.set(key, { path, from, imported: this.resolve(path, from) });
    return this.answers.get(key)!.imported;
  }
}

function wordsIn({ scan }: SourceFile): number {
  return scan.tokens.length + scan.comments.length;
}

/** Gives a span in `node` its file. */
export function locate(program: Program, node: AstNode, span = spanOf(node)): Span {
  return inFile(span, program.fileOf(node));
}

function inFile(span: Span, { spanFile }: ProgramFile): Span {
  return spanFile === undefined ? span : { ...span, file: spanFile };
}
