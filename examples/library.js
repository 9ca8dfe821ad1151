// Brings a review into a project, lists the pending changes, and builds a web page.
// Usage: node library.js <project folder> <reviewed file>
import {
  buildProject,
  isChange,
  openProject,
  parseMarks,
  readSections,
  RevError,
  syncReview,
} from 'docrev-ts';

const [folder, reviewed] = process.argv.slice(2);

try {
  const project = openProject(folder);
  const report = await syncReview(project, reviewed);
  for (const { file, line, author, kind } of report.landed)
    console.log(`${file}:${line} ${kind} by ${author}`);

  for (const { name, text } of readSections(project)) {
    const changes = parseMarks(text).marks.filter(isChange);
    console.log(`${name}: ${changes.map(({ start, end }) => text.slice(start, end)).join(' ')}`);
  }

  const built = await buildProject(project, { formats: ['html'] });
  for (const { status, outputs } of built.formats) console.log(status, ...outputs);
  if (!built.ok) process.exitCode = 1;
} catch (error) {
  if (!(error instanceof RevError)) throw error;
  console.error(`${error.diagnostic.file ?? folder}: ${error.message}`);
  process.exitCode = 1;
}
