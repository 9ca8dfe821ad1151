import { RevError } from '../../base/diagnostics.js';
import { oneLine } from '../../base/text.js';
import { parseSectionNames } from '../../project/section-names.js';
import { readUserSettings, updateUserSettings, userSettingsPath } from '../../project/user-settings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export function run({ key, value }: Input<'config'>, io: Io): void {
  if (key !== undefined && value.length > 0)
    return key === 'user' ? setUser(value, io) : setSections(value, io);
  const { settings, warnings } = readUserSettings();
  io.warn(...warnings);
  const values = { user: settings.userName ?? null, sections: settings.defaultSections ?? null };
  const shown = { user: values.user, sections: values.sections?.join(', ') };
  if (key !== undefined) {
    const example = key === 'user' ? '"Your Name"' : 'intro,methods,results';
    return io.report(
      { [key]: values[key] },
      () => shown[key] || `Not set. Set it with: rev config ${key} ${example}`,
    );
  }
  io.report({ ...values, file: userSettingsPath() }, () =>
    io.table([
      ...Object.entries(shown).map(([name, text]) => [name, text || io.style.dim('not set')]),
      ['file', userSettingsPath()],
    ]),
  );
}

function setUser(words: string[], io: Io): void {
  const user = oneLine(words.join(' '));
  if (user === '')
    throw new RevError('usage', 'the name is empty', { remedy: 'Run `rev config user "Your Name"`.' });
  updateUserSettings({ userName: user });
  io.done({ user }, () => `Your name is set to ${user}.`);
}

function setSections(words: string[], io: Io): void {
  const sections = parseSectionNames(words.join(','));
  updateUserSettings({ defaultSections: sections });
  io.done({ sections }, () => `New projects get the sections ${sections.join(', ')}.`);
}
