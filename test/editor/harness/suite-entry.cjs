/** What the extension host loads: runs the bundled suites that lie beside it. */
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const mochaModule = require('mocha');

exports.run = () => {
  const Mocha = mochaModule.default ?? mochaModule;
  const mocha = new Mocha({ timeout: 300_000, color: false });
  for (const name of readdirSync(__dirname)) if (name.endsWith('.suite.cjs')) mocha.addFile(join(__dirname, name));
  return new Promise((resolve, reject) => {
    mocha.run((failures) => (failures === 0 ? resolve() : reject(new Error(`${failures} editor tests failed`))));
  });
};
