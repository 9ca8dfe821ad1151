// `~/.revrc`: the user's name and default sections, as JSON.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { withLineEnding } from '../base/lines.js';
import { writeGenerated } from './files.js';
import { encodeText, readTextFile, type TextFile } from './text-file.js';

const Schema = v.looseObject({
  userName: v.optional(v.string()),
  defaultSections: v.optional(v.array(v.string())),
});

export type UserSettings = v.InferOutput<typeof Schema>;

const PROBLEM = 'this is not a JSON object with a text "userName" and a list "defaultSections"';

export function userSettingsPath(): string {
  return join(homedir(), '.revrc');
}

export function readUserSettings(): { settings: UserSettings; warnings: Diagnostic[] } {
  const { file, settings } = load();
  if (settings) return { settings, warnings: [] };
  const remedy = 'Correct the file; until then it is ignored.';
  return { settings: {}, warnings: [warning('user-settings', PROBLEM, { file: file?.path, remedy })] };
}

/** Other keys survive, and a file that cannot be read is never overwritten. */
export function updateUserSettings(update: Partial<UserSettings>): void {
  const { file, settings } = load();
  if (!settings)
    throw new RevError('user-settings', PROBLEM, { file: file?.path, remedy: 'Correct or delete the file.' });
  const json = `${JSON.stringify({ ...settings, ...update }, null, 2)}\n`;
  writeGenerated(userSettingsPath(), file ? encodeText(file, withLineEnding(json, file.eol)) : json);
}

function load(): { file?: TextFile; settings?: UserSettings } {
  if (!existsSync(userSettingsPath())) return { settings: {} };
  const file = readTextFile(userSettingsPath());
  try {
    const parsed = v.safeParse(Schema, JSON.parse(file.text.trim() || '{}'));
    return { file, settings: parsed.success ? parsed.output : undefined };
  } catch (error) {
    if (error instanceof SyntaxError) return { file };
    throw error;
  }
}
