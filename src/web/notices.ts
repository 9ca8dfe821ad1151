// Diagnostics and errors in the page's words.
import { basename, isAbsolute } from 'node:path';
import { errorMessage, RevError, type Diagnostic } from '../base/diagnostics.js';
import { isInside } from '../project/files.js';
import { nameIn } from '../project/project.js';
import type { Notice } from './protocol.js';

export function describe({ file, line, message, remedy }: Diagnostic, root: string): string {
  const name = file && isAbsolute(file) && isInside(root, file) ? nameIn(root, file) : basename(file ?? '');
  const said = name
    ? `${name}${line ? `:${line}` : ''}: ${message}`
    : message.replace(/^./, (first) => first.toUpperCase());
  return `${said.replace(/[.?!]$/, '')}. ${remedy ?? ''}`.trimEnd();
}

export function failure(error: unknown, root: string): Notice {
  if (error instanceof RevError)
    return { rule: error.diagnostic.rule, text: describe(error.diagnostic, root) };
  return { rule: 'internal-error', text: `rev failed: ${errorMessage(error)}` };
}
