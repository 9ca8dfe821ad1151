import { stepCommand } from './answering/navigate.js';

export const run = stepCommand('end');
