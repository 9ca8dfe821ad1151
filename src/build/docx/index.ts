// The docx format.
import type { Job, Output } from '../types.js';
import { renderDocx } from './render.js';

export async function render(job: Job): Promise<Output[]> {
  const { options, config, sections } = job;
  const keepsComments = config.docx.keepComments && sections.some(({ text }) => text.includes('{>>'));
  if (options.showChanges || options.dual || keepsComments)
    return (await import('../../redline/index.js')).renderReview(job);
  return [{ docx: await renderDocx(job), changes: 'accept' }];
}
