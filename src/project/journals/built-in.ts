// The built-in journals, with docrev's values. They are a guide: each journal's own page is what counts.
import type { JournalProfile } from './profile.js';

interface Entry {
  readonly id: string;
  readonly name: string;
  readonly url: string;
  /** The first two are words. */
  readonly limits: { main?: number; abstract: number; references?: number; figures?: number };
  /** `IMRAD` unless given. */
  readonly sections?: readonly string[];
  readonly doiOptional?: boolean;
  readonly formatting?: JournalProfile['formatting'];
}

const IMRAD = ['Abstract', 'Introduction', 'Methods', 'Results', 'Discussion'];
const NO_METHODS = ['Abstract', 'Introduction', 'Results', 'Discussion'];
const METHODS_LAST = [...NO_METHODS, 'Methods'];

const ENTRIES: readonly Entry[] = [
  {
    id: 'nature',
    name: 'Nature',
    url: 'https://www.nature.com/nature/for-authors',
    limits: { main: 3000, abstract: 150, references: 50, figures: 6 },
    sections: METHODS_LAST,
    formatting: { csl: 'nature', pdf: { fontsize: '11pt', geometry: 'margin=2.5cm', linestretch: 2 } },
  },
  {
    id: 'science',
    name: 'Science',
    url: 'https://www.science.org/content/page/instructions-preparing-initial-manuscript',
    limits: { main: 2500, abstract: 125, references: 40, figures: 4 },
    sections: NO_METHODS,
    formatting: { csl: 'science', pdf: { fontsize: '12pt', geometry: 'margin=1in', linestretch: 2 } },
  },
  {
    id: 'plos-one',
    name: 'PLOS ONE',
    url: 'https://journals.plos.org/plosone/s/submission-guidelines',
    limits: { abstract: 300 },
    doiOptional: true,
    formatting: { csl: 'plos', pdf: { fontsize: '12pt', geometry: 'margin=1in', linestretch: 2 } },
  },
  {
    id: 'pnas',
    name: 'PNAS',
    url: 'https://www.pnas.org/author-center/submitting-your-manuscript',
    limits: { main: 4500, abstract: 250, references: 50, figures: 6 },
    sections: NO_METHODS,
    formatting: {
      csl: 'pnas',
      pdf: {
        fontsize: '9pt',
        geometry: 'margin=2cm',
        linestretch: 1.2,
        documentclass: 'article',
        numbersections: false,
      },
    },
  },
  {
    id: 'ecology-letters',
    name: 'Ecology Letters',
    url: 'https://onlinelibrary.wiley.com/page/journal/14610248/homepage/forauthors.html',
    limits: { main: 5000, abstract: 150, references: 50, figures: 6 },
  },
  {
    id: 'ecological-applications',
    name: 'Ecological Applications',
    url: 'https://esajournals.onlinelibrary.wiley.com/hub/journal/19395582/author-guidelines',
    limits: { main: 7000, abstract: 350 },
  },
  {
    id: 'molecular-ecology',
    name: 'Molecular Ecology',
    url: 'https://onlinelibrary.wiley.com/page/journal/1365294x/homepage/forauthors.html',
    limits: { main: 8000, abstract: 250, figures: 8 },
  },
  {
    id: 'elife',
    name: 'eLife',
    url: 'https://reviewer.elifesciences.org/author-guide/full',
    limits: { abstract: 150 },
    sections: METHODS_LAST,
    formatting: { csl: 'elife', pdf: { fontsize: '11pt', geometry: 'margin=2.5cm', linestretch: 1.5 } },
  },
  {
    id: 'cell',
    name: 'Cell',
    url: 'https://www.cell.com/cell/authors',
    limits: { main: 7000, abstract: 150, references: 100, figures: 7 },
    sections: NO_METHODS,
    formatting: { csl: 'cell', pdf: { fontsize: '12pt', geometry: 'margin=2.5cm', linestretch: 2 } },
  },
  {
    id: 'current-biology',
    name: 'Current Biology',
    url: 'https://www.cell.com/current-biology/authors',
    limits: { main: 5000, abstract: 150, references: 60, figures: 4 },
    sections: ['Summary', 'Results', 'Discussion'],
  },
  {
    id: 'conservation-biology',
    name: 'Conservation Biology',
    url: 'https://conbio.onlinelibrary.wiley.com/hub/journal/15231739/homepage/forauthors.html',
    limits: { main: 7000, abstract: 300, figures: 6 },
  },
  {
    id: 'biological-conservation',
    name: 'Biological Conservation',
    url: 'https://www.elsevier.com/journals/biological-conservation/0006-3207/guide-for-authors',
    limits: { main: 8000, abstract: 400 },
  },
  {
    id: 'journal-of-ecology',
    name: 'Journal of Ecology',
    url: 'https://besjournals.onlinelibrary.wiley.com/hub/journal/13652745/author-guidelines',
    limits: { main: 7000, abstract: 350 },
  },
  {
    id: 'functional-ecology',
    name: 'Functional Ecology',
    url: 'https://besjournals.onlinelibrary.wiley.com/hub/journal/13652435/author-guidelines',
    limits: { main: 7000, abstract: 350 },
  },
  {
    id: 'global-change-biology',
    name: 'Global Change Biology',
    url: 'https://onlinelibrary.wiley.com/page/journal/13652486/homepage/forauthors.html',
    limits: { main: 7000, abstract: 300, figures: 8 },
  },
  {
    id: 'oikos',
    name: 'Oikos',
    url: 'https://nsojournals.onlinelibrary.wiley.com/hub/journal/16000706/author-guidelines',
    limits: { main: 8000, abstract: 350 },
  },
  {
    id: 'oecologia',
    name: 'Oecologia',
    url: 'https://www.springer.com/journal/442/submission-guidelines',
    limits: { main: 8000, abstract: 250 },
  },
  {
    id: 'biological-invasions',
    name: 'Biological Invasions',
    url: 'https://www.springer.com/journal/10530/submission-guidelines',
    limits: { abstract: 250 },
  },
  {
    id: 'diversity-distributions',
    name: 'Diversity and Distributions',
    url: 'https://onlinelibrary.wiley.com/page/journal/14724642/homepage/forauthors.html',
    limits: { main: 6000, abstract: 300, figures: 6 },
  },
  {
    id: 'neobiota',
    name: 'NeoBiota',
    url: 'https://neobiota.pensoft.net/about#Author_Guidelines',
    limits: { abstract: 350 },
  },
  {
    id: 'peerj',
    name: 'PeerJ',
    url: 'https://peerj.com/about/author-instructions/',
    limits: { abstract: 500 },
    doiOptional: true,
  },
  {
    id: 'methods-ecology-evolution',
    name: 'Methods in Ecology and Evolution',
    url: 'https://besjournals.onlinelibrary.wiley.com/hub/journal/2041210x/author-guidelines',
    limits: { main: 7000, abstract: 350 },
    formatting: {
      csl: 'methods-in-ecology-and-evolution',
      pdf: { fontsize: '12pt', geometry: 'margin=2.5cm', linestretch: 2 },
    },
  },
];

export const BUILT_IN_JOURNALS: readonly JournalProfile[] = ENTRIES.map(
  ({ limits, sections = IMRAD, doiOptional, formatting = {}, ...identity }) => ({
    ...identity,
    source: 'built-in',
    requirements: {
      wordLimit: { main: limits.main, abstract: limits.abstract },
      references: { max: limits.references, doiRequired: !doiOptional },
      figures: { max: limits.figures },
      tables: {},
      sections: { required: sections },
      keywords: {},
    },
    formatting,
  }),
);
