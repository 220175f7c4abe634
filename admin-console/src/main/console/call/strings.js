import { translated } from '../i18n.js';
import en from './strings/en.js';

export const words = await translated(en, import.meta.url);
