// The docx format.
import type { Job, Output } from '../types.js';
import { renderDocx } from './render.js';

export async function render(job: Job): Promise<Output[]> {
  return [{ docx: await renderDocx(job), changes: 'accept' }];
}
