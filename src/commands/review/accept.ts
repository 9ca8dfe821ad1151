import { verdictCommand } from './shared/verdict.js';

export const run = verdictCommand('accept');
