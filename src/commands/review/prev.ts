import { stepCommand } from './shared/navigate.js';

export const run = stepCommand('end');
