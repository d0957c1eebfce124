import { expect, test } from 'vitest';
import { parseNet } from '../../language/parse.js';
import { mended } from './support.js';

const DECLARED = '\nplace A, B, belt_free\nuncontrollable fail';

/** `«typed→meant»` marks each slip. */
test.each([
  'place C«;→»',
  'place C«;→ »place D«;;→»',
  'controllable t: A «=>→->» B',
  'controllable t: A «-->→->» B «||→|» B -> A',
  'forbid A «=>→>=» 1 «&&→and» B «=<→<=» 1 «||→or» «!→not »A',
  'forbid A«&&→ and »«!→not»(B)«|→ or »B',
  'forbid A «AND→and» «NOT→not» B «OR→or» «Not→not» (A «<>→!=» 1)',
  'controllable t: A -> when A «|→or» B > 0',
  'controllable t: A -> guard A «|→or» B',
  'const N «:=→=» 2, M «:=→=» N «MOD→mod» 2',
  'controllable t «:=→:» A -> B when A «=→==» 1 guard B «:=→==» 2',
  'define d = A «=→==» 1',
  'for i «:=→in» 1..2 {}',
  '«(*→/*» a; b\n && c «*)→*/» place C «#→//» d',
  'controllable t: A -> B «if→when» A > 0 guard B',
  'controllable t: A -> «if→when» not A\nif true { place C }',
  'forbid fail «if→when» A',
  '«plaec→place» C\n«controlable→controllable» t: A ->\n«uncontrolable→uncontrollable» u: B -> «wehn→when» A',
  'controllable t: A -> B «gaurd→guard» A «adn→and» B',
  '«spce→spec» place C\nspec «plase→place» D\nallow «dedlock→deadlock»',
  '«FORBID→forbid» fail «unles→unless» A\n«Goal→goal» g: A',
  '«fro→for» i in 1..2 { place C[i] }\nif true {} «esle→else» {}',
  '«modul→module» M(const n, place p) {}',
  '«transition→controllable» t: A -> B',
  'place «goal→`goal`»',
  'controllable t: «belt→belt_free» -> «a→A» when «blet_free→belt_free» or «TRUE→true»',
  'controllable t: «2A→2*A» -> live «fial→fail»',
  'module Gate { place shut } unit north = Gate, south = Gate goal «nrth→north».shut or south.«shot→shut»',
  'module Gate {} unit north = «Gaet→Gate»()',
  'uncontrollable t: A -> «guard→when» B',
  '«guard→on» fail: «→when »B',
  'uncontrollable t: A -> when «→(»A or B«→)» «guard→and» B < 2',
])('%s', (marked) => {
  const side = (pattern) => marked.replace(/«([^→»]*)→([^»]*)»/g, pattern) + DECLARED;
  expect(mended(side('$1'))).toBe(side('$2'));
  expect(parseNet(side('$2')).problems).toEqual([]);
});
