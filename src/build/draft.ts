export type { Place } from './section-text.js';
