// Profiles that users write: one YAML or JSON file each, in `~/.rev/profiles/` or the project's `.rev/profiles/`.
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, parse } from 'node:path';
import * as v from 'valibot';
import { diagnosticOf, RevError, type Diagnostic } from '../../base/diagnostics.js';
import { crossrefKeys, docxKeys, pdfKeys } from '../config-schema.js';
import { isFolder, writeGenerated } from '../files.js';
import { statePath } from '../state.js';
import { readTextFile } from '../text-file.js';
import { flag, numeric, readSettings, settings, text, textList, yamlScalar } from '../yaml.js';
import { journalId, type JournalProfile } from './profile.js';

type Source = 'user' | 'project';

const requirementKeys = {
  wordLimit: settings({ main: numeric, abstract: numeric, title: numeric }),
  references: settings({ max: numeric, doiRequired: flag }),
  figures: settings({ max: numeric, combinedWithTables: flag }),
  tables: settings({ max: numeric }),
  sections: v.union(
    [
      textList,
      settings({
        required: textList,
        methodsPosition: v.picklist(['end', 'before-results'], 'end or before-results'),
      }),
    ],
    'a list, or a map with "required"',
  ),
  keywords: settings({ min: numeric, max: numeric }),
  authors: v.unknown(),
  dataAvailability: flag,
  highlights: flag,
  graphicalAbstract: flag,
};

const ProfileSchema = settings({
  id: text,
  name: text,
  url: text,
  ...requirementKeys,
  requirements: settings(requirementKeys),
  formatting: settings({
    csl: text,
    pdf: settings(pdfKeys),
    docx: settings(docxKeys),
    crossref: settings(crossrefKeys),
  }),
});

/** One file. `profile` is absent when it cannot be read, and `problems` then holds the error. */
export interface ProfileFile {
  readonly id: string;
  readonly profile?: JournalProfile;
  readonly problems: readonly Diagnostic[];
}

export function profileFolders(root: string): Record<Source, string> {
  return { user: statePath(homedir(), 'profiles'), project: statePath(root, 'profiles') };
}

/** The user's files, then the project's. */
export function readProfileFiles(root: string): ProfileFile[] {
  const { user, project } = profileFolders(root);
  return [...readFolder(user, 'user'), ...(project === user ? [] : readFolder(project, 'project'))];
}

function readFolder(folder: string, source: Source): ProfileFile[] {
  if (!isFolder(folder)) return [];
  return readdirSync(folder)
    .filter((name) => /^[^.].*\.(?:ya?ml|json)$/i.test(name))
    .sort()
    .map((name) => {
      try {
        return readProfile(join(folder, name), source);
      } catch (error) {
        return { id: journalId(parse(name).name), problems: [diagnosticOf(error)] };
      }
    });
}

function readProfile(path: string, source: Source): ProfileFile {
  const remedy = 'Correct the profile; `rev profiles --new NAME` writes one with every key.';
  const { value, warnings } = readSettings(readTextFile(path), ProfileSchema, remedy);
  const { id: writtenId, name, url, formatting = {}, requirements: nested, ...top } = value;
  if (!name) throw new RevError('profile-name', 'the profile has no "name"', { file: path, remedy });
  const { sections, ...written } = { ...top, ...nested };
  const requirements = {
    ...{ wordLimit: {}, references: {}, figures: {}, tables: {}, keywords: {} },
    ...written,
    sections: Array.isArray(sections) ? { required: sections } : { required: [], ...sections },
  };
  const id = journalId(writtenId ?? parse(path).name);
  return { id, profile: { id, name, url, source, path, requirements, formatting }, problems: warnings };
}

/** Writes a profile with every key, to be edited. */
export function createProfile(name: string, folder: string): { id: string; path: string } {
  const id = journalId(name.replace(/[^\p{L}\p{N}_-]+/gu, ' '));
  if (id === '')
    throw new RevError('profile-name', 'a profile needs a name', { remedy: 'Give the name of the journal.' });
  const path = join(folder, `${id}.yaml`);
  const file = ['yaml', 'yml', 'json']
    .map((ending) => join(folder, `${id}.${ending}`))
    .find((one) => existsSync(one));
  if (file)
    throw new RevError('exists', 'this profile already exists', {
      file,
      remedy: 'Edit it, or choose another name.',
    });
  writeGenerated(path, profileTemplate(name.trim(), id));
  return { id, path };
}

function profileTemplate(name: string, id: string): string {
  return `# A journal profile for rev. null means no limit.
id: ${yamlScalar(id)}
name: ${yamlScalar(name)}
url: null                 # the journal's guidelines for authors

wordLimit:
  main: 8000
  abstract: 300
  title: null             # in characters
references:
  max: null
  doiRequired: true
figures:
  max: 8
  combinedWithTables: false
tables:
  max: null
sections:
  required: [Abstract, Introduction, Methods, Results, Discussion]
  methodsPosition: null   # or end, before-results
keywords:
  min: 4
  max: 8
dataAvailability: false
highlights: false
graphicalAbstract: false

# Used by \`rev build\`, for whatever rev.yaml does not set. Any pdf, docx or crossref key may stand here.
# formatting:
#   csl: apa
#   pdf:
#     fontsize: 12pt
#     linestretch: 2
#   docx:
#     lineNumbers: true
`;
}
