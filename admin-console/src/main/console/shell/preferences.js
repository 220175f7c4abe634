import { chooseLanguage, language, LANGUAGES } from '../i18n.js';
import { Fragment, h } from '../lib.js';
import { strings } from '../strings.js';
import { Field } from '../ui/form.js';

const words = strings.preferences;

const theme = () => localStorage.getItem('theme') ?? 'system';

export function applyTheme() {
  document.documentElement.dataset.theme = theme();
}

/** @param {string} choice */
function chooseTheme(choice) {
  localStorage.setItem('theme', choice);
  applyTheme();
}

/** Language and theme. The browser keeps them, so they hold before signing in too. */
export const Preferences = () =>
  h(
    Fragment,
    null,
    h(Field, {
      name: 'console-language',
      label: words.language,
      options: Object.entries(LANGUAGES),
      initial: language,
      onValue: chooseLanguage,
    }),
    h(Field, {
      name: 'theme',
      label: words.theme,
      options: Object.entries(words.themes),
      initial: theme(),
      onValue: chooseTheme,
    }),
  );
