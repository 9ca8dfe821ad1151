// The macros of rev.yaml, over the built-in one.
import * as v from 'valibot';
import { warning } from '../base/diagnostics.js';
import { flag, text } from '../project/yaml.js';
import { isLatex, type Target } from './manuscript.js';
import { placeOfSetting } from './settings.js';
import type { Job } from './types.js';

const StyleSchema = v.object(
  {
    color: v.nullish(
      v.pipe(
        text,
        v.regex(/^#?[\da-f]{6}$/i, 'six hex digits'),
        v.transform((colour) => colour.replace('#', '').toUpperCase()),
      ),
    ),
    bold: v.nullish(flag, false),
    italic: v.nullish(flag, false),
    bracket: v.nullish(flag, true),
    prefix: v.nullish(text, ''),
    suffix: v.nullish(text, ''),
  },
  'a map',
);
const MacroSchema = v.object(
  {
    name: v.pipe(text, v.regex(/^[a-z][a-z\d-]*$/i, 'a letter, then letters, digits or hyphens')),
    default: v.nullish(StyleSchema, {}),
    formats: v.nullish(v.record(v.string(), StyleSchema, 'a map'), {}),
  },
  'a map with a name',
);
const BUILT_IN = { name: 'tofill', default: { color: 'C2410C', bold: true } };

export type MacroStyle = v.InferOutput<typeof StyleSchema>;

/** Each macro's look in the job's format. An entry that is not valid is skipped with a warning. */
export function macrosOf(job: Job, target: Target): Map<string, MacroStyle> {
  const macros = new Map<string, MacroStyle>();
  [BUILT_IN, ...(job.config.macros ?? [])].forEach((written, index) => {
    const parsed = v.safeParse(MacroSchema, written);
    if (!parsed.success) {
      const [issue] = parsed.issues;
      job.diagnostics.push(
        warning(
          'bad-macro',
          `macro ${index} is skipped: ${v.getDotPath(issue) ?? 'it'} must be ${issue.message}`,
          {
            ...placeOfSetting(job, 'macros', index - 1),
            remedy: 'Correct the entry.',
          },
        ),
      );
      return;
    }
    const { name, formats } = parsed.output;
    const family = isLatex(target) || target === 'typst' ? formats['latex'] : undefined;
    macros.set(name, formats[job.format] ?? family ?? parsed.output.default);
  });
  return macros;
}
