import { contains } from '../../base/ranges.js';
import { escapeText } from '../../markdown/escape.js';
import { findInlines } from '../../markdown/scan.js';
import type { Pass } from '../manuscript.js';
import { fillVariables, variablesIn } from '../variables.js';
import { editMetadata } from './metadata.js';
import { spanAt } from '../../markdown/respell.js';

/** Variables are filled in code and link targets too, but not in math, where `{{year}}` is just two groups. */
export const fillTemplateVariables: Pass = (manuscript) => {
  const { job, target } = manuscript;
  editMetadata(manuscript, (text) => fillVariables(text, job));
  for (const section of manuscript.sections) {
    const found = variablesIn(section.text, job);
    if (found.length === 0) continue;
    const inProse = new Set(findInlines(section.scan, 'variable').map(({ start }) => start));
    const math = findInlines(section.scan, 'math');
    const splices = found
      .filter((variable) => !math.some((range) => contains(range, variable)))
      .map((variable) => {
        if (!inProse.has(variable.start)) return variable;
        const value = variable.name === 'title' ? variable.text : escapeText(variable.text);
        const text =
          target === 'docx' && value ? spanAt(section.text, variable.start, value, '.rev-generated') : value;
        return { ...variable, text };
      });
    section.edit(splices);
  }
};
