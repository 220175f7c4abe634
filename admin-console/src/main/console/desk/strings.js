import { translated } from '../i18n.js';
import { strings as common } from '../strings.js';
import en from './strings/en.js';

export const strings = { ...common, ...(await translated(en, import.meta.url)) };
