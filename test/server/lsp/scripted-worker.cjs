/* eslint-disable @typescript-eslint/no-require-imports -- it takes the place of a CommonJS bundle */
/** The real worker, except that a net's name can make it slow or faulty, whatever the speed of the machine. */
const { parentPort } = require('node:worker_threads');

let perform;
parentPort.on = (_event, listener) => (perform = listener);
require('./real-worker.cjs');
delete parentPort.on;

const post = parentPort.postMessage.bind(parentPort);
const untilCancelled = ({ cancelled }) => {
  while (Atomics.load(cancelled, 0) === 0) Atomics.wait(cancelled, 0, 0, 5);
  post({ kind: 'cancelled' });
};
/** Runs the job, and gives its last message instead of sending any. */
const quietly = (message) => {
  let last;
  parentPort.postMessage = (sent) => (last = sent);
  perform(message);
  parentPort.postMessage = post;
  return last;
};
const withPaperGuards = (message) => {
  const options = { ...message.job.options, method: 'paper' };
  return quietly({ ...message, job: { ...message.job, options } }).result.synthesis;
};

const SCRIPTS = {
  Endless(message) {
    post({ kind: 'progress', progress: { phase: 'exploring', markings: 1234n } });
    untilCancelled(message);
  },
  SlowToShorten(message) {
    post({ kind: 'provisional', controller: withPaperGuards(message) });
    untilCancelled(message);
  },
  LimitHalfWay(message) {
    const done = quietly(message);
    const whole = done.result.synthesis;
    const [guard, ...others] = whole.guards;
    const provisional = {
      ...whole,
      guards: [guard],
      pending: others.map(({ transition }) => transition),
      findings: whole.findings.filter(({ transition }) => transition === guard.transition),
    };
    const findings = [{ code: 'limit', resource: 'time', limit: 6, learned: { phase: 'guards' } }];
    const synthesis = { status: 'limit', admissible: whole.admissible, provisional, findings };
    post({ ...done, result: { ...done.result, synthesis } });
  },
  Verbose(message) {
    const done = quietly(message);
    const [guard] = done.result.synthesis.guards;
    guard.condition = { kind: 'or', operands: Array(2000).fill(guard.condition) };
    post(done);
  },
  QuickToShorten(message) {
    const [controller, done] = [withPaperGuards(message), quietly(message)];
    post({ kind: 'provisional', controller });
    post(done);
  },
  Deaf() {
    post({ kind: 'progress', progress: { phase: 'solving' } });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  },
  Throws() {
    throw new Error('a scripted fault');
  },
  Exits: () => process.exit(7),
  Greedy() {
    for (const hoard = []; ;) hoard.push(new Array(10_000).fill(hoard.length));
  },
};

parentPort.on('message', (message) => (SCRIPTS[message.job.net.name] ?? perform)(message));
