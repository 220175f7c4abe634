/** Each in its own name. */
export const LANGUAGES = { en: 'English', de: 'Deutsch', fr: 'Français', it: 'Italiano' };

const preferred = globalThis.navigator?.languages ?? [];
const primary = (/** @type {string} */ tag) => tag.slice(0, 2).toLowerCase();

/** The user's choice, else the browser's. It holds until the page is loaded again. */
export const language =
  [globalThis.localStorage?.getItem('language') ?? '', ...preferred].map(primary).find((code) => code in LANGUAGES) ??
  'en';

/** For dates and numbers: the browser's region where it names one for this language. */
export const locale =
  preferred.find((tag) => tag.startsWith(`${language}-`)) ?? (language === 'en' ? 'en-GB' : language);

/** @param {string} code */
export function chooseLanguage(code) {
  localStorage.setItem('language', code);
  location.reload();
}

/**
 * An area's words in the user's language, from `strings/` beside the calling module.
 * @template T
 * @param {T} english
 * @param {string} base the caller's `import.meta.url`
 * @returns {Promise<T>}
 */
export async function translated(english, base) {
  if (language === 'en') return english;
  try {
    return (await import(new URL(`strings/${language}.js`, base).href)).default;
  } catch (error) {
    // English is better than no desk.
    console.error(error);
    return english;
  }
}

const PLURALS = new Intl.PluralRules(locale);

/** @type {(count: number, one: string, many: string) => string} */
export const counted = (count, one, many) =>
  `${count.toLocaleString(locale)} ${PLURALS.select(count) === 'one' ? one : many}`;
