import { languageName } from '../format.js';
import { words } from './strings.js';

/**
 * Browsers have no names for sign languages.
 * @param {string} tag
 */
export const nameOfLanguage = (tag) =>
  (Object.hasOwn(words.signLanguages, tag.toLowerCase()) && words.signLanguages[tag.toLowerCase()]) ||
  languageName(tag);
