export type { Granularity as Grain } from './overlaps.js';
