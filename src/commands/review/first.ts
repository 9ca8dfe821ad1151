import { endCommand } from './shared/navigate.js';

export const run = endCommand('start');
