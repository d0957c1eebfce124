import { expect, test } from 'vitest';
import { parseNet } from '../../../language/parse.js';
import { exportNet } from '../../../server/formats/export.js';
import { importNet } from '../../../server/formats/import.js';
import { fuzzRuns, mutate, seededRandom } from '../../fuzz/mutate.js';
import { netOf } from '../../support/models.js';

const TINA = `# a cell
net {a cell}
tr load : go [0,2] idle*2 free?1 -> busy
tr {un load} ]1,w[ busy stock?-4K -> idle stock
pl idle (2) fix -> fail
pr load > fix fail
nt n 1 {a \\{note\\}}
`;

const LOLA = `PLACE idle, 2; SAFE 3: busy; /* c */
MARKING idle: 2, 2; { c }
TRANSITION load WEAK FAIR CONSUME idle: 2, 2; PRODUCE busy;
TRANSITION done CONSUME busy; PRODUCE;
`;

const PNML = `<?xml version="1.0" encoding="UTF-8"?>
<pnml><net id="n"><name><text>n</text></name><page id="g">
<place id="a"><name><text>a</text></name><initialMarking><value>Default,2</value></initialMarking></place>
<place id="b"><capacity>3</capacity></place><referencePlace id="r" ref="b"/>
<transition id="t"><priority><value>2</value></priority></transition>
<transition id="u" player="1"><timed><value>true</value></timed></transition><transition id="v"/>
<arc source="a" target="t"><inscription><text>2</text></inscription></arc><arc source="t" target="r"/>
<arc source="b" target="u" type="inhibitor"/><arc source="a" target="v"><type value="test"/></arc></page>
<page id="v"><net><place id="a"/><transition id="w"/><inputArc source="a" target="w"/></net></page>
<finalmarkings><marking><place idref="b"><text>1</text></place></marking></finalmarkings></net></pnml>`;

const NDR = `p 10.0 20.0 {a b} 2 n {label} ne
t 50.0 20.0 t c 0 w n {} ne
t 50.0 90.0 u 1 -2 n
e {a b} 0.25 60 t 0.75 60 ?-2 n
e u {a b} 1K n
e t u 1 n
n 0.0 0.0 n0 1 {note}
h cell
`;

const PFLOW = `<document><subnet><place><id>1</id><x>0</x><y>5</y><label>a</label><tokens>2</tokens></place>
<subnet><label>inner</label><referencePlace><id>2</id><connectedPlaceId>1</connectedPlaceId></referencePlace>
<transition><id>3</id><label>a</label><timed>true</timed></transition>
<arc><type>inhibitor</type><sourceId>2</sourceId><destinationId>3</destinationId><multiplicity>2</multiplicity></arc>
</subnet></subnet></document>`;

const TAPAAL = `<pnml><shared-place name="a" initialMarking="1"/><shared-transition name="t" player="1"/>
<constant name="N" value="2"/><net id="A" active="true"><place id="a"/><transition id="t"/><place id="b">
<type><structure><usersort declaration="dot"/></structure></type></place>
<arc source="a" target="t" type="transport" inscription="[0,N]:1" weight="N"/></net>
<net id="B"><place id="a"/><place id="b"/><transition id="t"/><transportArc source="b" transition="t" target="a"/></net></pnml>`;

const OWN = netOf(`place a[1..2] = 1 spec place s
controllable t: a[1] -> s when a[2] >= 2 guard s < 1 uncontrollable u: s -> a[1] forbid s > 2 goal initial live t`);

const WORDS = 'net tr pl pr nt lb -> ?- ** ! > [0,w[ 1E PLACE SAFE MARKING TRANSITION CONSUME PRODUCE FAIR /*'.split(
  ' ',
);

/** Swaps names and values but keeps the XML well formed, so that the damage reaches the mapping. */
function mutateMapping(xml, seed) {
  const random = seededRandom(seed);
  const pick = (items) => items[random(items.length)];
  const valueAt = /(?<==")[^"]*(?=")|(?<=>)[^<\s][^<]*/g;
  const values = [...xml.match(valueAt), '', '0', '-1', '1000000001', '__proto__', 'reset', 'Red,1'];
  const tags = xml.match(/(?<=<)\w+/g);
  const retagged = xml.replace(new RegExp(`(?<=</?)${pick(tags)}\\b`, 'g'), random(2) ? '$&' : pick(tags));
  return retagged.replace(valueAt, (value) => (random(30) === 0 ? pick(values) : value));
}

const mutateText = (text, seed) => mutate(text, seed, WORDS);

test.each([
  ['TINA', 'a.net', TINA, mutateText],
  ['LoLA', 'a.lola', LOLA, mutateText],
  ['the text of PNML', 'a.pnml', PNML, mutateText],
  ['the mapping of PNML', 'a.pnml', PNML, mutateMapping],
  ['a drawing of TINA', 'a.ndr', NDR, mutateText],
  ['the mapping of PNEditor', 'a.pflow', PFLOW, mutateMapping],
  ['the mapping of TAPAAL', 'a.tapn', TAPAAL, mutateMapping],
  ['exported TINA', 'a.net', (await exportNet(OWN, 'tina')).text, mutateText],
  ['exported PNML', 'a.pnml', (await exportNet(OWN, 'pnml')).text, mutateMapping],
])('damage to %s gives a valid net or a located error', { timeout: 0 }, async (_, fileName, sample, damage) => {
  expect((await importNet(Buffer.from(sample), fileName)).status).toBe('ok');
  const statuses = new Set();
  for (let seed = 0; seed < fuzzRuns(300); seed++) {
    const source = damage(sample, seed);
    const { status, problems, text, net } = await importNet(Buffer.from(source), fileName);
    statuses.add(status);
    const lines = source.split(/\r\n?|\n/).length;
    const isSound = ({ line, column, message }) =>
      line >= 1 && line <= lines && column >= 1 && !/does not fit/.test(message);
    expect(
      problems.filter((problem) => !isSound(problem)),
      source,
    ).toEqual([]);
    expect(
      problems.some(({ severity }) => severity === 'error'),
      source,
    ).toBe(status === 'invalid');
    if (status === 'ok') expect(parseNet(text).net.places, source).toEqual(net.places);
  }
  expect(statuses).toEqual(new Set(['ok', 'invalid']));
});
