import type { AstNode } from 'langium';
import type { Problem, ProblemCode, Span } from '../problem.js';

/** Notes a problem at `span`, in the file of `node`; without a span, at the whole node. */
export type Report = (node: AstNode, code: ProblemCode, message: string, span?: Span, data?: Problem['data']) => void;
