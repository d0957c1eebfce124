/** The thread that helps with one net's guards, until it is ended. */
import { workerData, type MessagePort } from 'node:worker_threads';
import { help } from '../../engine/guards/helper.js';
import type { GuardJob } from '../../engine/guards/net-guards.js';

const { job, port } = workerData as { job: GuardJob; port: MessagePort };

help(job, (handover) => port.postMessage(handover));
