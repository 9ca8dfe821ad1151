import { DocxPackage } from '../../docx/package.js';
import type { Manuscript } from '../manuscript.js';

export function finishDocx(
  bytes: Buffer,
  manuscript: Manuscript,
  hasOwnStyles: boolean,
): Promise<DocxPackage> {
  return DocxPackage.load(bytes, hasOwnStyles ? manuscript.job.format : 'docx');
}
