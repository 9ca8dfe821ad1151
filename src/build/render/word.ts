import { DocxPackage } from '../../docx/package.js';
import { outputPath } from '../destination.js';
import type { Job } from '../types.js';
import { renderWithTool } from './index.js';
import type { Tool } from './tool.js';

/** The Word file just as the tool made it. */
export async function renderWordWithTool(
  job: Job,
  tool: Tool,
  texts?: readonly string[],
): Promise<DocxPackage> {
  const word = { ...job, format: 'docx' } as const;
  return DocxPackage.load(await renderWithTool(word, tool, texts), outputPath(word));
}
