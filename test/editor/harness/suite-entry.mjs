/** What the extension host loads, once bundled as CommonJS: runs the suites that lie beside it. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Mocha } from 'mocha';

export function run() {
  const mocha = new Mocha({ timeout: 300_000, color: false });
  for (const name of readdirSync(__dirname)) if (name.endsWith('.suite.cjs')) mocha.addFile(join(__dirname, name));
  return new Promise((resolve, reject) => {
    mocha.run((failures) => (failures === 0 ? resolve() : reject(new Error(`${failures} editor tests failed`))));
  });
}
