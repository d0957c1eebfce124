import type { AstNode } from 'langium';
import { checkProgram } from '../checks/check-program.js';
import type { Net } from '../model/net.js';
import { ProblemList, type Problem, type Span } from '../problem.js';
import type { Program } from '../program.js';
import type { SourceMap } from '../source-map.js';
import { attemptsInto, Runaway } from './faults.js';
import { NetBuilder } from './net-builder.js';
import { checkOverrides } from './overrides.js';

/** `net` and `source` are present exactly when there are no problems, or none but `staleGuards`. */
export interface ParsedNet {
  readonly problems: readonly Problem[];
  readonly net?: Net;
  readonly source?: SourceMap;
  /** The files that were read. Absent for another tool's file. */
  readonly program?: Program;
  /** From `despiteStaleGuards`: the guards that the net is without. */
  readonly staleGuards?: readonly Span[];
}

export interface LowerOptions {
  /** Values that replace those of the constants outside modules. */
  readonly constants?: Readonly<Record<string, number>>;
  /** Leaves out these written guards or all, also one that would be wrong for these constants. */
  readonly withoutGuards?: true | ReadonlySet<AstNode>;
}

/** Validates a program and turns it into a net. Syntax errors come alone: they would cause false reports. */
export function lower(program: Program, options: LowerOptions): ParsedNet {
  if (program.problems.length > 0) return { problems: program.problems, program };
  const overrides = new Map(Object.entries(options.constants ?? {}));
  const badOverrides = checkOverrides(program, overrides);
  if (badOverrides.length > 0) return { problems: badOverrides, program };

  const checked = checkProgram(program);
  if (!checked.canExpand) return { problems: checked.problems, program };
  const problems = new ProblemList();
  for (const found of checked.problems) problems.add(found);
  try {
    const { withoutGuards } = options;
    const isRead = (guard: AstNode): boolean => withoutGuards !== true && !withoutGuards?.has(guard);
    const built = new NetBuilder(program, overrides, isRead, attemptsInto(problems)).build();
    if (problems.isEmpty) return { problems: [], ...built, program };
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    if (error.problem) problems.add(error.problem);
  }
  return { problems: problems.inTextOrder(), program };
}
