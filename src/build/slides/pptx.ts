// The pptx format.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { warning } from '../../base/diagnostics.js';
import { escapeText } from '../../markdown/escape.js';
import { readBytes } from '../../project/files.js';
import { imageType } from '../../tools/bitmaps.js';
import { convert } from '../convert.js';
import { outputPath } from '../destination.js';
import { luaFilter } from '../lua.js';
import { prepare } from '../prepare.js';
import { passesReferenceDoc, placeOfSetting } from '../settings.js';
import type { Job, Output } from '../types.js';
import { finishPresentation, type Logo } from './finish.js';
import { slideRules } from './syntax.js';
import { isDark, THEMES, type Theme } from './themes.js';

const MEDIA_FOLDERS = ['pptx/media', 'slides/media'];
const GREY = '888888';
/** The theme's own accent, whichever theme or reference file is in use. */
const THEME_ACCENT = 'accent1';

export async function render(job: Job): Promise<Output[]> {
  const manuscript = await prepare(job, 'pptx');
  if (job.config.abstract) manuscript.metadata['description'] = escapeText(job.config.abstract);
  const { colors: written = {}, buildup = {} } = job.config.pptx;
  const colors = buildup.enabled === false ? undefined : written;
  const { args, extensions, ownSyntax } = slideRules(manuscript);
  const filter = luaFilter(job, ['slides/deck.lua', 'slides/pptx.lua'], {
    ownSyntax,
    buildup: colors && {
      grey: buildup.grey ?? GREY,
      accent: buildup.accent ?? colors.default ?? THEME_ACCENT,
    },
  });
  const reference = referenceFile(job);
  const hasOwnLook = reference || passesReferenceDoc(job);
  const theme = hasOwnLook ? undefined : themeOf(job);
  if (theme && isDark(theme)) args.push('--highlight-style=breezedark');
  const bytes = await convert(manuscript, {
    args: [...args, filter, ...(reference ? [`--reference-doc=${reference}`] : [])],
    extensions,
  });
  const finish = {
    theme,
    titleColour: colors?.title ?? colors?.default,
    bodyColour: colors?.default,
    logos: logosOf(job),
  };
  return [{ content: await finishPresentation(bytes, outputPath(job), finish) }];
}

function warn(job: Job, key: string, message: string, remedy: string): undefined {
  job.diagnostics.push(warning(`pptx-${key}`, message, { ...placeOfSetting(job, 'pptx', key), remedy }));
  return undefined;
}

function referenceFile(job: Job): string | undefined {
  const { reference } = job.config.pptx;
  if (!reference) return undefined;
  const path = resolve(job.project.root, reference);
  job.inputs.add(path);
  if (existsSync(path)) return path;
  return warn(job, 'reference', `"${reference}" does not exist, so the theme is used`, 'Correct the path.');
}

function themeOf(job: Job): Theme | undefined {
  const { theme } = job.config.pptx;
  const message = `there is no theme "${theme}", so the slides have pandoc's own look`;
  return (
    THEMES.get(theme.toLowerCase()) ??
    warn(job, 'theme', message, `Use one of ${[...THEMES.keys()].join(', ')}.`)
  );
}

function logosOf(job: Job): Logo[] {
  const { media } = job.config.pptx;
  const folders = (media ? [media] : MEDIA_FOLDERS).map((name) => resolve(job.project.root, name));
  for (const candidate of folders) job.inputs.add(candidate);
  const folder = folders.find((path) => existsSync(path));
  if (media && !folder) warn(job, 'media', `the folder "${media}" does not exist`, 'Correct the path.');
  return (folder ? (['left', 'right'] as const) : []).flatMap((side) => {
    const file = join(folder!, `logo-${side}.png`);
    job.inputs.add(file);
    if (!existsSync(file)) return [];
    const png = readBytes(file);
    if (imageType(png) === 'png') return { side, png };
    job.diagnostics.push(
      warning('pptx-media', 'the logo is not a PNG image', { file, remedy: 'Save it as PNG.' }),
    );
    return [];
  });
}
