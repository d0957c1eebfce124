import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { json, run, scratchFolder } from './run-cli.js';

const SPOTS = { ready: [40, 30], a_transition_with_a_long_name: [80, 30], done: [120, 35] };
const node = (tag, id) =>
  `<${tag} id="${id}"><graphics><position x="${SPOTS[id][0]}" y="${SPOTS[id][1]}"/></graphics></${tag}>`;
const [READY, GO, DONE] = Object.keys(SPOTS);
const PNML = `<pnml><net id="n"><page id="p">${node('place', READY)}${node('place', DONE)}${node('transition', GO)}
  <arc id="a" source="${READY}" target="${GO}"/><arc id="b" source="${GO}" target="${DONE}"/></page></net></pnml>`;
const UNITS = `module M() { place idle = 1, busy  controllable go: idle -> busy | busy -> idle }  unit a = M(), b = M()`;

const spotsOf = (text, pattern) =>
  Object.fromEntries([...text.matchAll(pattern)].map(([, name, x, y]) => [name, [Number(x), Number(y)]]));
const inPnml = (file) =>
  spotsOf(readFileSync(file, 'utf8'), /<(?:place|transition) id[^]*?<text>(.*?)<[^]*?<position x="(.*?)" y="(.*?)"/g);
const inSvg = (file, ...flags) =>
  spotsOf(
    run(['graph', file, '--view', 'net', '--format', 'svg', ...flags]).stdout,
    /data-\w+="(.*?)" transform="translate\((\S+) (\S+)\)/g,
  );

function folderOf(files) {
  const folder = scratchFolder(files);
  return (name = '') => join(folder, name);
}

describe('positions', () => {
  it('outlive an import and an export, and a picture spreads them to fit its nodes', () => {
    const at = folderOf({ 'in.pnml': PNML });
    expect(json('convert', at('in.pnml'), '-o', at('net.pn')).sidecar).toBe(at('net.pn.layout'));
    json('convert', at('net.pn'), '-o', at('out.pnml'));
    expect(inPnml(at('out.pnml'))).toEqual(SPOTS);
    const drawn = inSvg(at('net.pn'));
    const spread = drawn[READY][0] / SPOTS[READY][0];
    expect(spread).toBeGreaterThan(2);
    expect(drawn[DONE]).toEqual(SPOTS[DONE].map((value) => expect.closeTo(value * spread, 0)));
    expect(inSvg(at('in.pnml'))).toEqual(drawn);
  });

  it('inside a unit count from its box', () => {
    const sidecar = 'box "a" 500 400\nplace "a.idle" 10 20 in "a"\nplace "gone" 1 1\n\0damaged';
    const at = folderOf({ 'net.pn': UNITS, 'net.pn.layout': sidecar });
    json('convert', at('net.pn'), '-o', at('out.pnml'));
    expect(inPnml(at('out.pnml'))['a.idle']).toEqual([510, 420]);
    expect(inSvg(at('net.pn'))['a.idle']).toEqual([510, 420]);
    expect(Object.keys(inSvg(at('net.pn'), '--fold'))).toEqual(['a', 'b']);
  });

  it('make no sidecar where there are none, replace one only when forced, and never stop a command', () => {
    const at = folderOf({ 'in.net': 'pl a (1)\ntr t a -> a', 'in.pnml': PNML, 'old.pn.layout': 'mine' });
    json('convert', at('in.net'), '-o', at('net.pn'));
    expect(readdirSync(at())).not.toContain('net.pn.layout');
    const { status, diagnostics } = json('convert', at('in.pnml'), '-o', at('old.pn'));
    expect([status, diagnostics.at(-1).severity, readFileSync(at('old.pn.layout'), 'utf8')]).toEqual([
      'ok',
      'warning',
      'mine',
    ]);
    mkdirSync(at('net.pn.layout'));
    expect(json('convert', at('net.pn'), '-o', at('out.pnml')).status).toBe('ok');
  });
});
