/** @import { PageProps, Session } from '../../types.js' */
import { call } from '../../api.js';
import { languageName, worded } from '../../format.js';
import { language, LANGUAGES } from '../../i18n.js';
import { Fragment, h } from '../../lib.js';
import { strings } from '../../strings.js';
import { ConfirmButton, DialogButton, Field, Form, Loaded, PageHeader, Table, useLoaded } from '../../ui.js';
import { done } from './section.js';
import { words as all } from './strings.js';

const words = all.phrases;
const CODES = Object.keys(LANGUAGES);

/** @typedef {{id: string, position: number, psap?: string, texts: Record<string, string>}} Phrase */

/** @param {Phrase} phrase */
const shownIn = ({ texts }) => [language, ...CODES].find((code) => texts[code]) ?? language;

/** @param {{phrase?: Phrase, session: Session, reload: () => void}} props */
function PhraseForm({ phrase, session, reload }) {
  const psaps = useLoaded(() => /** @type {Promise<{id: string, name: string}[]>} */ (call('GET', 'psaps')), []);

  /** @param {Record<string, any>} values */
  const onSubmit = ({ psap, position, ...texts }) =>
    call(phrase ? 'PUT' : 'POST', phrase ? `canned-phrases/${phrase.id}` : 'canned-phrases', {
      psap: psap || undefined,
      position,
      texts,
    }).then(() => done(reload, strings.saved));

  /** @param {{id: string, name: string}[]} known */
  const draw = (known) =>
    h(
      Form,
      {
        inDialog: true,
        onSubmit,
        validate: (values) => ({ [language]: !CODES.some((code) => values[code].trim()) && words.needsOne }),
      },
      CODES.map((code) =>
        h(Field, { name: code, label: languageName(code), lang: code, maxLength: 500, initial: phrase?.texts[code] }),
      ),
      h(
        'div',
        { class: 'entry-fields' },
        h(Field, {
          name: 'psap',
          label: words.for,
          options: [
            ...(session.psap ? [] : [['', strings.session.allPsaps]]),
            ...known.map(({ id, name }) => [id, name]),
          ],
          initial: phrase?.psap,
        }),
        h(Field, {
          name: 'position',
          label: words.position,
          hint: words.positionHint,
          type: 'number',
          min: 0,
          max: 1_000_000,
          initial: phrase?.position,
        }),
      ),
    );
  return h(Loaded, { of: psaps, draw });
}

/** @param {PageProps} props */
export function PhrasesPage({ session }) {
  const loaded = useLoaded(() => /** @type {Promise<Phrase[]>} */ (call('GET', 'canned-phrases')), []);
  const { reload } = loaded;
  const title = worded(strings.pages, 'phrases');

  /** @param {Phrase} phrase */
  function actions(phrase) {
    if (session.psap && session.psap.id !== phrase.psap) return null;
    const text = phrase.texts[shownIn(phrase)] ?? '';
    return [
      h(ConfirmButton, {
        class: 'small',
        label: strings.remove,
        title: words.remove,
        name: all.removeName(text),
        hint: text,
        onConfirm: () => call('DELETE', `canned-phrases/${phrase.id}`).then(() => done(reload, all.removed)),
      }),
      h(
        DialogButton,
        { class: 'small', label: strings.edit, title: words.edit, name: all.editName(text), wide: true },
        h(PhraseForm, { phrase, session, reload }),
      ),
    ];
  }

  /** @type {import('../../ui/table.js').Column[]} */
  const columns = [
    { title: words.position, kind: 'numeric', cell: ({ position }) => position },
    { title: words.text, cell: (phrase) => h('span', { lang: shownIn(phrase) }, phrase.texts[shownIn(phrase)]) },
    {
      title: words.languages,
      kind: 'nowrap',
      cell: ({ texts }) =>
        CODES.filter((code) => texts[code])
          .join(' · ')
          .toUpperCase(),
    },
    { title: words.for, kind: 'nowrap', cell: ({ psap }) => psap ?? strings.session.allPsaps },
    { title: strings.actions, kind: 'actions', cell: actions },
  ];
  return h(
    Fragment,
    null,
    h(
      PageHeader,
      { title, hint: words.hint },
      h(
        DialogButton,
        { class: 'primary', label: words.add, title: words.add, wide: true },
        h(PhraseForm, { session, reload }),
      ),
    ),
    h(Loaded, { of: loaded, draw: (rows) => h(Table, { label: title, columns, rows, empty: { title: words.empty } }) }),
  );
}
