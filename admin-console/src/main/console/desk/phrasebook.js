/** @import { Conversation, Phrases, Wording } from '../types.js' */
import { language as deskLanguage } from '../i18n.js';

/** @param {string} tag */
export const primary = (tag) => tag.toLowerCase().replace(/[-_].*/, '');

/**
 * The phrase that a text is, and its language.
 * @param {Phrases | undefined} book
 * @param {string} text
 */
export function lookUp(book, text) {
  for (const phrase of book?.phrases ?? []) {
    const language = Object.keys(phrase).find((code) => phrase[code] === text.trim());
    if (language) return { phrase, language };
  }
  return undefined;
}

/**
 * The languages of a reply, where it is nothing but one phrase, in one language or in several.
 * @type {(book: Phrases | undefined, text: string) => Wording}
 */
export function wordingOf(book, text) {
  const lines = text.trim().split('\n');
  const found = lines.map((line) => lookUp(book, line));
  if (found.some((match) => !match || match.phrase !== found[0]?.phrase)) return {};
  const texts = lines.map((line, index) => ({ language: found[index]?.language, text: line }));
  return texts.length > 1 ? { texts } : { language: texts[0]?.language };
}

/**
 * The caller's language if the phrases have it, else the desk's, else English.
 * @type {(book: Phrases, conversation?: Conversation) => string}
 */
export function likelyLanguage(book, conversation) {
  const written = conversation?.messages.findLast(
    ({ direction, translation }) => direction === 'in' && translation?.text,
  );
  const preferred = conversation?.callerData?.subscribers.flatMap(({ vcards }) =>
    vcards.flatMap((card) => card.languages),
  );
  const candidates = [conversation?.language, written?.translation?.source, ...(preferred ?? []), book.language];
  return candidates.map((tag) => primary(tag ?? '')).find((code) => book.languages.includes(code)) ?? 'en';
}

/** @type {(book: Phrases, phrase: Record<string, string>) => string} */
export const forDesk = (book, phrase) =>
  phrase[deskLanguage] ?? phrase[primary(book.language)] ?? Object.values(phrase)[0] ?? '';
