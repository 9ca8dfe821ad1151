import { verdictCommand } from './answering/verdict.js';

export const run = verdictCommand('reject');
