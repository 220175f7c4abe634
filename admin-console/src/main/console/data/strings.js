import { translated } from '../i18n.js';
import en from './strings/en.js';

export const { caller: callerWords, ecall: ecallWords, alert: alertWords } = await translated(en, import.meta.url);
