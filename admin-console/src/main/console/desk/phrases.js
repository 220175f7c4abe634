/** @import { Conversation, Phrases } from '../types.js' */
import { closeDialog, DialogButton } from '../ui/dialog.js';
import { languageName } from '../format.js';
import { h, useState } from '../lib.js';
import { strings } from './strings.js';
import { KEYS, stepFocus } from './keys.js';
import { forDesk, likelyLanguage } from './phrasebook.js';

const words = strings.phrases;
const ALL = 'all';

/** @typedef {{phrases: Phrases, detail?: Conversation, insert: (text: string) => void}} Props */

/** @param {Props} props */
export function PhrasesButton(props) {
  // Out here, so that a choice lasts as long as the conversation is on screen.
  const [chosen, choose] = useState('');
  const language = chosen || likelyLanguage(props.phrases, props.detail);
  return h(
    DialogButton,
    { class: 'phrases', label: words.open, title: words.title, shortcut: KEYS.phrases },
    h(Picker, { ...props, language, choose }),
  );
}

/** @param {Props & {language: string, choose: (language: string) => void}} props */
function Picker({ phrases: book, insert, language, choose }) {
  const [search, setSearch] = useState('');
  const matching = book.phrases.filter((phrase) =>
    forDesk(book, phrase).toLowerCase().includes(search.trim().toLowerCase()),
  );
  const textOf = (/** @type {Record<string, string>} */ phrase) =>
    (language === ALL ? book.languages : [language]).flatMap((code) => phrase[code] ?? []).join('\n') ||
    forDesk(book, phrase);

  /** @param {Record<string, string> | undefined} phrase */
  const pick = (phrase) => (/** @type {Event} */ event) => {
    event.preventDefault();
    if (!phrase) return;
    closeDialog(event);
    insert(textOf(phrase));
  };

  const item = (/** @type {Record<string, string>} */ phrase) =>
    h(
      'li',
      null,
      h(
        'button',
        { onClick: pick(phrase) },
        forDesk(book, phrase),
        language !== ALL &&
          textOf(phrase) !== forDesk(book, phrase) &&
          h('span', { class: 'minor', lang: language }, textOf(phrase)),
      ),
    );
  const valueOf = (/** @type {Event} */ { target }) => /** @type {HTMLInputElement} */ (target).value;
  return h(
    'div',
    { class: 'fields', onKeyDown: (/** @type {KeyboardEvent} */ event) => stepFocus(event, 'input, li button') },
    h(
      'form',
      { class: 'phrase-filters', onSubmit: pick(matching[0]) },
      h(
        'label',
        null,
        strings.search,
        h('input', { autocomplete: 'off', onInput: (/** @type {Event} */ event) => setSearch(valueOf(event)) }),
      ),
      h(
        'label',
        null,
        words.language,
        h(
          'select',
          { value: language, onChange: (/** @type {Event} */ event) => choose(valueOf(event)) },
          [...book.languages, ALL].map((code) =>
            h('option', { value: code }, code === ALL ? words.all : languageName(code)),
          ),
        ),
      ),
    ),
    h('ul', { class: 'phrase-list' }, matching.length ? matching.map(item) : h('li', { class: 'minor' }, words.none)),
    h('form', { method: 'dialog' }, h('button', null, strings.cancel)),
  );
}
