/** The rules that hold for every statement, even one in a loop that never runs or a module without units. */
import type { AstNode } from 'langium';
import { problem, ProblemList, type Problem, type ProblemCode } from '../problem.js';
import { locate, type Program } from '../program.js';
import { checkModules } from './modules.js';
import { checkNames } from './names.js';
import type { Report } from './report.js';
import { checkStatements } from './statements.js';

export interface Checked {
  readonly problems: readonly Problem[];
  /** Writing the net out can find further faults, and no false ones. */
  readonly canExpand: boolean;
}

const STOPPING: readonly ProblemCode[] = ['input-too-large', 'misplaced-statement', 'wrong-arguments', 'cyclic-module'];

const checked = new WeakMap<Program, Checked>();

export function checkProgram(program: Program): Checked {
  if (!checked.has(program)) checked.set(program, check(program));
  return checked.get(program)!;
}

function check(program: Program): Checked {
  const problems = new ProblemList();
  const report: Report = (node: AstNode, code, message, span, data) =>
    problems.add(problem(code, message, locate(program, node, span), data));
  for (const file of program.files) checkStatements(file, program, report);
  checkNames(program, report, () => problems.isFull);
  const modulesAreKnown = checkModules(program, report);
  const found = problems.inTextOrder();
  const isStopped = problems.isFull || found.some(({ code }) => STOPPING.includes(code));
  return { problems: found, canExpand: modulesAreKnown && !isStopped };
}
