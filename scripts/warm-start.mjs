// Runs `synth` once, so that the launcher has its compiled code from the first real run on.
import { execFileSync } from 'node:child_process';

// That code fits one version of Node. npm runs on the user's; its scripts run on the one among the build tools.
const node = process.env.npm_node_execpath ?? process.execPath;
execFileSync(node, ['dist/cli.cjs', 'synth', 'examples/transfer-line.pn'], { stdio: 'ignore' });
