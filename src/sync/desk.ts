export { WorkingCopy as Desk } from './working-copy.js';
