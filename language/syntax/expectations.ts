/** What the parser expected where it failed, in words. syntax-errors.ts makes a sentence of it. */
import type { LangiumCoreServices } from 'langium';

export const EXPRESSION = 'a number, a name or a condition';
export const STATEMENT = "a statement such as 'place', 'controllable', 'uncontrollable', 'forbid' or 'goal'";
export const ARROW = "'->' between the input and output places";
export const BLOCK_END = "'}' to close the block";
const PLACE = 'the name of a place';
const PARAMETER = "a parameter that starts with 'const', 'place', 'transition' or 'condition'";

/** By grammar rule and missing token, or by either alone. */
const EXPECTATIONS: Record<string, string> = {
  'NetName NAME': 'the name of the net',
  'Import PATH': `a path in double quotes, as in 'import "devices.pn"'`,
  'Constant NAME': 'the name of a constant',
  'Constant =': "'=' and the constant's value",
  'Definition NAME': 'the name to define',
  'Definition =': "'=' and a condition or a sum",
  'Place NAME': PLACE,
  'Transition NAME': 'the name of the transition',
  'On :': "':' after the transitions' names",
  'Alternative ->': ARROW,
  'Arc *': "'*' and a place after the weight",
  'Reference NAME': 'a name',
  'Guard :': "':' after the instance, as in 'guard[1]: ...'",
  'Module NAME': 'the name of the module',
  'Module )': `${PARAMETER}, or a closing ')'`,
  'Parameter NAME': 'the name of the parameter',
  'Unit NAME': 'the name of the unit',
  'Unit =': "'=' and a module, as in 'unit north = Gate()'",
  'ModuleReference NAME': 'the name of a module',
  'Variable NAME': "a variable and its range, as in 'i in 1..N'",
  'Variable in': "'in' and a range, as in 'i in 1..N'",
  'Variable ..': "'..' and the end of the range",
  'Atom :': "':' after the range",
  '{': "'{' to open the block",
  '}': BLOCK_END,
  ')': "a closing ')'",
  ']': "a closing ']'",
  EOF: STATEMENT,
  Statement: STATEMENT,
  Alternative: "arcs such as 'A -> B', or 'when'",
  Arc: PLACE,
  Parameter: PARAMETER,
  Restriction: "'when' or 'unless' and a condition",
};

export function expectationProvider(onError: () => void): LangiumCoreServices['parser']['ParserErrorMessageProvider'] {
  const expectation = (ruleName: string, token?: string): string => {
    onError();
    const rule = ruleName.replace('\u200B', '');
    if (token === undefined) return EXPECTATIONS[rule] ?? EXPRESSION;
    return EXPECTATIONS[`${rule} ${token}`] ?? EXPECTATIONS[token] ?? `'${token}'`;
  };
  return {
    buildMismatchTokenMessage: ({ expected, ruleName }) => expectation(ruleName, expected.name),
    buildNoViableAltMessage: ({ ruleName }) => expectation(ruleName),
    buildEarlyExitMessage: ({ ruleName }) => expectation(ruleName),
    buildNotAllInputParsedMessage: () => STATEMENT,
  };
}
