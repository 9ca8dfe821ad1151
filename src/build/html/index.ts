// The html format: one file that holds its figures, styles and math, and needs no network.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { warning } from '../../base/diagnostics.js';
import { asList } from '../../project/config.js';
import { convert } from '../convert.js';
import { luaFilter } from '../lua.js';
import { prepare } from '../prepare.js';
import { scratchFile } from '../scratch.js';
import { placeOfSetting } from '../settings.js';
import { takeTitleBlock } from '../title-block.js';
import type { Job, Output } from '../types.js';
import { TEMPLATE } from './template.js';

export async function render(job: Job): Promise<Output[]> {
  const manuscript = await prepare(job, 'html');
  const { author } = manuscript.metadata;
  Object.assign(manuscript.metadata, { 'rev-title-block': takeTitleBlock(manuscript), author });
  const args = [
    luaFilter(job, 'filters/html.lua'),
    `--template=${scratchFile(job, '.html', TEMPLATE)}`,
    ...['--standalone', '--self-contained', '--mathml', '--wrap=none', '--metadata=link-citations'],
    ...(job.config.html.toc ? ['--toc'] : []),
    ...styleSheets(job).map((name) => `--css=${name}`),
  ];
  return [{ content: (await convert(manuscript, { args })).toString() }];
}

function styleSheets(job: Job): string[] {
  return asList(job.config.html.css).filter((name) => {
    const path = resolve(job.project.root, name);
    job.inputs.add(path);
    if (existsSync(path) || /^https?:/.test(name)) return true;
    const details = { ...placeOfSetting(job, 'html', 'css'), remedy: 'Correct the path.' };
    job.diagnostics.push(warning('missing-style', `the style sheet "${name}" does not exist`, details));
    return false;
  });
}
