// The pages of help that are written out.
import type { HelpRow } from './pages.js';

export interface Topic {
  readonly introduction: string;
  readonly parts: readonly (readonly [heading: string, rows: readonly HelpRow[]])[];
}

export const WORKFLOW: Topic = {
  introduction: 'The workflow: you write Markdown, and your co-authors stay in Word.',
  parts: [
    [
      '1. Start',
      [
        ['rev new my-paper', 'A project with a file for each section'],
        ['rev import draft.docx', 'Or one from a Word manuscript'],
        ['rev config user "Your Name"', 'The name on your replies'],
      ],
    ],
    ['2. Send', [['rev build docx', 'The Word file for your co-authors']]],
    [
      '3. Bring the review back',
      [
        ['rev sync reviewed.docx', 'Adds changes and comments to your text as marks'],
        ['rev merge one.docx two.docx', 'The same for several reviewers at once'],
        ['rev archive', 'Puts the reviewed files away'],
      ],
    ],
    [
      '4. Decide and answer',
      [
        ['rev status', 'What is still open'],
        ['rev review methods.md', 'Accept or reject the changes one by one'],
        ['rev comments', 'The comments, with their numbers'],
        ['rev reply -n 1 -m "Added."', 'Answer one'],
        ['rev resolve -n 1', 'Mark it as dealt with'],
        ['rev undo', 'Take back the last command'],
      ],
    ],
    [
      '5. Send again, or submit',
      [
        ['rev build docx --dual', 'A clean file, and one with the comment threads'],
        ['rev check', 'References, citations and grammar'],
        ['rev validate -j nature', "The journal's limits"],
        ['rev build -j nature', "PDF and Word in the journal's style"],
      ],
    ],
  ],
};

export const SYNTAX: Topic = {
  introduction: "The syntax is pandoc's Markdown, with CriticMarkup for changes and comments.",
  parts: [
    [
      'Changes',
      [
        ['{++new++}', 'An insertion'],
        ['{--old--}', 'A deletion'],
        ['{~~old~>new~~}', 'A substitution'],
      ],
    ],
    [
      'Comments',
      [
        ['{>>Name: text<<}', 'A comment at this point'],
        ['{==words==}{>>Name: text<<}', 'A comment on these words'],
        ['{>>↪ Name: text<<}', 'A reply to the comment before it'],
        ['{>>Name: text [RESOLVED]<<}', 'A resolved comment'],
      ],
    ],
    [
      'Citations',
      [
        ['[@key]  [@one; @two, p. 3]', 'In parentheses'],
        ['@key', 'In the sentence'],
      ],
    ],
    [
      'Labels and references',
      [
        ['![Caption](map.png){#fig:map}', 'A figure, cited as @fig:map'],
        [': Caption {#tbl:sites}', 'Below a table, cited as @tbl:sites'],
        ['$$y = a + bx$$ {#eq:line}', 'An equation, cited as @eq:line'],
        ['# Methods {#sec:methods}', 'A section, cited as @sec:methods'],
      ],
    ],
    [
      'Filled in by the build',
      [
        ['{{title}}  {{authors}}', 'From rev.yaml, as are {{author}} and {{version}}'],
        ['{{date}}  {{date:D MMM YYYY}}', 'Today; also {{year}}'],
        ['{{word_count}}', 'The length of the manuscript'],
        ['\\tofill{sample size}', 'A gap that stands out in colour'],
      ],
    ],
  ],
};
