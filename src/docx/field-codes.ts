// A reference manager's field, known again by its code.
import { contentHash } from '../base/hash.js';
import type { Field } from './model.js';

export function isAddInField({ instruction }: Field): boolean {
  return /^\s*(?:ADDIN|SDT)\b/i.test(instruction);
}

/** LibreOffice adds words around a code's JSON or XML, and editors differ in its spaces. */
export function fieldCodeHash({ instruction, data = '' }: Field): string {
  const code = /[{<].*[}>]/s.exec(instruction)?.[0] ?? instruction;
  return contentHash((code + data).replace(/\s/g, '')).slice(0, 10);
}
