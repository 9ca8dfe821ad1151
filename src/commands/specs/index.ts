import type { Groups } from './spec.js';
import { buildCommands } from './build.js';
import { checkCommands } from './checks.js';
import { figureCommands } from './figures.js';
import { fileCommands } from './files.js';
import { importCommands } from './import.js';
import { pdfCommands } from './pdf.js';
import { referenceCommands } from './references.js';
import { reviewCommands } from './review.js';
import { setupCommands } from './setup.js';
import { startCommands } from './start.js';
import { syncCommands } from './sync.js';
import { wordCommands } from './word.js';

/** In the order of `rev help`. */
export const GROUPS = [
  startCommands,
  importCommands,
  buildCommands,
  figureCommands,
  syncCommands,
  pdfCommands,
  reviewCommands,
  wordCommands,
  checkCommands,
  referenceCommands,
  fileCommands,
  setupCommands,
] as const satisfies Groups;
