import type { CommandGroup } from '../spec.js';

export const figureCommands: CommandGroup = { title: 'Figures and equations', commands: [] };
