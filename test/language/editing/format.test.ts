import { expect, test } from 'vitest';
import { formatText } from '../../../language/editing/format.js';

function check(_, text, formatted = text) {
  expect(formatText(text)).toBe(formatted);
  expect(formatText(formatted)).toBe(formatted);
}

test.each([
  ['empty', ' \n', ''],
  [
    'statements',
    '\n\n  net  N spec\nplace A=1 ,B\n\n\n\nallow deadlock',
    'net N\nspec place A = 1, B\n\nallow deadlock\n',
  ],
  ['arcs', 'controllable t :2 * A+B->C uncontrollable u:->', 'controllable t: 2*A + B -> C\nuncontrollable u: ->\n'],
  ['operators', 'forbid x:not(A- - 1>=-( B ))and N mod 2==0', 'forbid x: not (A - -1 >= -(B)) and N mod 2 == 0\n'],
  ['families', 'goal all ( i in 1 .. N-1 : A [ i,1 ]>0 )', 'goal all(i in 1..N - 1: A[i, 1] > 0)\n'],
  [
    'blocks',
    'for i in 1..2\n{\n\nif i==1{place A place B}\nelse{place C}\n\n}',
    'for i in 1..2 {\n  if i == 1 {\n    place A\n    place B\n  } else { place C }\n}\n',
  ],
  [
    'continued lines',
    'controllable t: A ->\nB\nguard A > 0\nand (B > 0\nor A > 2)\nplace A,\nB',
    'controllable t: A ->\n  B\n  guard A > 0\n    and (B > 0\n      or A > 2)\nplace A,\n  B\n',
  ],
  [
    'comments',
    '  // top  \nplace A,// a\n/* b */B    // lined up\nif true {\n// last\n}/* x\n   y */',
    '// top\nplace A, // a\n  /* b */ B    // lined up\nif true {\n  // last\n} /* x\n   y */\n',
  ],
  ['names lined up', 'controllable   a: ->\ncontrollable b: ->\n', 'controllable   a: ->\ncontrollable   b: ->\n'],
  [
    'modules',
    'import"a.pn" module M ( const n,place p ){controllable a,b on a:p->|when n>1} unit u [1]=M (1,v . p) guard u[1].a:true',
    'import "a.pn"\nmodule M(const n, place p) {\n  controllable a, b\n  on a: p -> | when n > 1\n}\nunit u[1] = M(1, v.p)\nguard u[1].a: true\n',
  ],
  [
    'alternatives and arguments on lines of their own',
    'on t: A -> B\nwhen A\nand B\n| B -> A\nforbid t\nunless A\nmodule M(\nconst n,\nplace p\n) {}',
    'on t: A -> B\n  when A\n    and B\n  | B -> A\nforbid t\n  unless A\nmodule M(\n  const n,\n  place p\n) {}\n',
  ],
  ['CRLF', 'place A\r\nplace B place C\n', 'place A\r\nplace B\r\nplace C\r\n'],
  ['quoted names', 'place `a  +  b`, `// c`\n'],
  ['a syntax error', 'place   A,,'],
])('%s', check);
