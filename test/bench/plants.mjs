// `synth` on a folder of plants, against the times and sizes that its expected.tsv records for Eclipse CIF.
// Those times are from another day. Given the dist/cli.cjs of commit 112a806, which the table times too, they are scaled
// by how much slower or faster that runs now.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from '../support/table.mjs';
import { printTable, timeCli, timeScript } from './measure.mjs';

const [folder, baseline] = process.argv.slice(2);
const TIMEOUT = '120';
const CALIBRATION_SECONDS = { least: 0.5, most: 2 };

const rows = readTable(join(folder, 'expected.tsv'));
const subfolders = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
  entry.isDirectory() ? entry.name : [],
);
const pathOf = (form, plant) => join(folder, form, `${plant}.pn`);
const forms = ['', ...subfolders].filter((form) => rows.some(({ plant }) => existsSync(pathOf(form, plant))));
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function slowdown() {
  const { least, most } = CALIBRATION_SECONDS;
  const quick = rows.filter((row) => row.seconds_112a806 >= least && row.seconds_112a806 <= most);
  const now = (plant) => timeScript(baseline, ['synth', pathOf(forms[0], plant), '--json']).seconds;
  return geometricMean(quick.map((row) => now(row.plant) / row.seconds_112a806));
}

const scale = baseline ? slowdown() : 1;
if (baseline)
  console.log(`The baseline takes ${scale.toFixed(2)} times as long as recorded; CIF's times are scaled by that.`);

function measure(form, row) {
  const { seconds, megabytes, answer } = timeCli(
    ['synth', pathOf(form, row.plant), '--timeout', TIMEOUT],
    row.cif_seconds ? 3 : 1,
  );
  if (row.admissible && answer.admissible && answer.admissible !== row.admissible) {
    throw new Error(`${row.plant} has ${answer.admissible} admissible markings, not ${row.admissible}`);
  }
  const size = answer.status === 'ok' ? answer.guards.reduce((total, guard) => total + guard.size, 0) : answer.status;
  const cif = row.cif_seconds * scale;
  return { ...row, seconds, megabytes, size, cif, ratio: answer.status === 'ok' ? seconds / cif : NaN };
}

const fixed = (number) => (Number.isNaN(number) ? '-' : number.toFixed(2));
for (const form of forms) {
  const runs = rows.filter(({ plant }) => existsSync(pathOf(form, plant))).map((row) => measure(form, row));
  printTable(
    `Plants${form && ` in ${form}/`}`,
    ['plant', 'CIF, s', 'pnguard, s', "of CIF's time", 'MB', "CIF's size", "pnguard's size"],
    runs.map((run) => [
      run.plant,
      fixed(run.cif),
      fixed(run.seconds),
      fixed(run.ratio),
      run.megabytes,
      run.cif_size ?? '-',
      run.size,
    ]),
  );
  const ratios = runs.map((run) => run.ratio).filter((ratio) => !Number.isNaN(ratio));
  const answered = runs.filter((run) => run.cif_seconds).length;
  const ahead = ratios.filter((ratio) => ratio <= 1).length;
  console.log(
    `\nAhead on ${ahead} of the ${answered} that CIF answers; ${fixed(geometricMean(ratios))} of its time in the geometric mean.`,
  );
}
