import { endCommand } from './answering/navigate.js';

export const run = endCommand('end');
