// Asks search engines to pass over the HTML version.
import { readFileSync, writeFileSync } from 'node:fs';

const file = process.env.OUTPUT_FILE;
const html = readFileSync(file, 'utf8');
writeFileSync(file, html.replace('</head>', '<meta name="robots" content="noindex">\n</head>'));
