import { indent } from '../lines.js';
import type { FunctionBlock, Variable } from './function-block.js';

export function writeStructuredText({ name, description, inputs, outputs, locals, body }: FunctionBlock): string {
  const lines = [
    '(*',
    ...indent(description),
    '*)',
    `FUNCTION_BLOCK ${name}`,
    ...declarations('VAR_INPUT', inputs),
    ...declarations('VAR_OUTPUT', outputs),
    ...declarations('VAR', locals),
    '',
    ...body,
    '',
    'END_FUNCTION_BLOCK',
  ];
  return `${lines.join('\n')}\n`;
}

function declarations(keyword: string, variables: readonly Variable[]): string[] {
  const lines = variables.map(
    ({ name, type, initial, comment }) =>
      `${name} : ${type}${initial ? ` := ${initial}` : ''};${comment ? ` (* ${comment} *)` : ''}`,
  );
  return [keyword, ...indent(lines), 'END_VAR'];
}
