/** Reasons and conflicts, as the answers have them. */
import type { ParsedNet } from '../../language/parse.js';
import { printCondition } from '../../language/printing/print.js';
import { requirementNames } from '../diagnostics/requirement-names.js';
import { namedMarking, transitionNames } from '../diagnostics/wording.js';
import type { Guard, NoController } from '../engine/results.js';
import type * as answers from './answers.js';

export function namedReasons(parsed: ParsedNet, { transition, reasons }: Guard): answers.Reason[] | undefined {
  const net = parsed.net!;
  return reasons?.map(({ clause, requirements, danger, partial }) => ({
    clause: printCondition(clause, net),
    requirements: requirementNames(parsed, requirements),
    witness: danger && {
      marking: namedMarking(net, danger.witness.marking),
      trace: transitionNames(net, danger.witness.trace),
      loss: {
        trace: transitionNames(net, [transition, ...danger.loss.trace]),
        marking: namedMarking(net, danger.loss.marking),
      },
    },
    partial,
  }));
}

export function noControllerFields(
  parsed: ParsedNet,
  { trace, findings }: NoController,
): Omit<answers.Unsynthesizable, keyof answers.Answer> {
  const { conflict } = findings.find((finding) => finding.code === 'unsynthesizable')!;
  return {
    trace: transitionNames(parsed.net!, trace),
    conflict: requirementNames(parsed, conflict.requirements),
    conflictIsMinimal: conflict.isMinimal,
  };
}
