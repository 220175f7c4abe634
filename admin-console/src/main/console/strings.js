import { translated } from './i18n.js';
import en from './strings/en.js';

/** The frame's words, and those that every area needs. */
export const strings = await translated(en, import.meta.url);
