// A section of /api/v1/directory: its entries, where each was set, and what can be done with one.
import { call } from '../../api.js';
import { Fragment, h } from '../../lib.js';
import { strings } from '../../strings.js';
import { Badge, ConfirmButton, DialogButton, stylesheet, toast, useLoaded } from '../../ui.js';
import { EntryForm } from './entry-form.js';
import { words } from './strings.js';

await stylesheet('directory.css', import.meta.url);

/**
 * @typedef {{name: string, setting: string, expected: string, fallback: string, meaning: string}} Declaration
 * @typedef {Record<string, string>} Texts
 * @typedef {{id: string, inFile: boolean, values: Texts, fileValues: Texts, stored: string[], ignored: Texts}} Entry
 * @typedef {{fields: Declaration[], entries: Entry[]}} Listing
 */

/**
 * @typedef {object} Layout
 * @property {string} section
 * @property {Record<string, string[]>} groups the fields, by the heading that they stand under
 * @property {string[]} [required]
 * @property {boolean} [partial] the fields that it does not name are left out, and an entry may have no value
 */

/** @typedef {{layout: Layout, listing: Listing, reload: () => void}} Section */

/** @type {(section: string, id?: string) => string} */
export const pathOf = (section, id) => `directory/${section}${id ? `/${encodeURIComponent(id)}` : ''}`;

/** @param {string} section */
export const useListing = (section) =>
  useLoaded(() => /** @type {Promise<Listing>} */ (call('GET', pathOf(section))), [section]);

/** @type {(listing: Listing, entry: Entry, field: string) => string} */
export const valueOf = ({ fields }, { values }, field) =>
  values[field] ?? fields.find(({ name }) => name === field)?.fallback ?? '';

/** @type {(main: import('preact').ComponentChildren, minor?: import('preact').ComponentChildren) => import('preact').VNode<any>} */
export const twoLines = (main, minor) =>
  h('span', { class: 'two-lines' }, h('span', null, main), minor && h('span', { class: 'minor' }, minor));

/** @param {{entry: Entry}} props */
export const Origin = ({ entry: { inFile, stored, ignored } }) =>
  h(
    'span',
    { class: 'origin' },
    h(Badge, null, inFile ? words.origin.file : words.origin.console),
    inFile && stored.length > 0 && h(Badge, { tone: 'info' }, words.origin.changed),
    Object.keys(ignored).length > 0 && h(Badge, { tone: 'warning' }, words.origin.ignored),
  );

/** @type {(reload: () => void, message?: string) => void} */
export function done(reload, message = words.live) {
  toast(message);
  reload();
}

/** @param {Section & {label: string}} props */
export const AddButton = ({ label, layout, listing, reload }) =>
  h(
    DialogButton,
    { label, title: label, class: 'primary', wide: true },
    h(EntryForm, {
      layout,
      fields: listing.fields,
      save: (id, values) => call('POST', pathOf(layout.section), { id, values }).then(() => done(reload)),
    }),
  );

/** @param {Section & {entry: Entry, name?: string}} props */
export function EntryActions({ layout, listing, reload, entry, name = entry.id }) {
  const path = pathOf(layout.section, entry.id);
  const changed = [...entry.stored, ...Object.keys(entry.ignored)];

  /** @type {(id: string, values: Record<string, string | null>) => Promise<unknown>} */
  function send(id, values) {
    const empty = layout.partial && !entry.inFile && !Object.values({ ...entry.values, ...values }).some(Boolean);
    if (listing.entries.some((known) => known.id === id))
      return empty ? call('DELETE', path) : call('PATCH', path, { values });
    return empty ? Promise.resolve() : call('POST', pathOf(layout.section), { id, values });
  }

  /** @type {(label: string, title: string) => {label: string, title: string, name: string, class: string}} */
  const button = (label, title) => ({ label, title, name: title, class: 'small' });
  return h(
    Fragment,
    null,
    entry.inFile &&
      changed.length > 0 &&
      h(ConfirmButton, {
        ...button(words.revert, words.revertName(name)),
        hint: words.revertHint,
        onConfirm: () =>
          send(entry.id, Object.fromEntries(changed.map((field) => [field, null]))).then(() => done(reload)),
      }),
    !entry.inFile &&
      !layout.partial &&
      h(ConfirmButton, {
        ...button(strings.remove, words.removeName(name)),
        hint: words.removeHint,
        onConfirm: () => call('DELETE', path).then(() => done(reload, words.removed)),
      }),
    h(
      DialogButton,
      { ...button(strings.edit, words.editName(name)), wide: true },
      h(EntryForm, {
        layout,
        fields: listing.fields,
        entry,
        save: (id, values) => send(id, values).then(() => done(reload)),
      }),
    ),
  );
}

/**
 * The two columns that end every table of entries.
 * @param {Section} section
 * @returns {import('../../ui/table.js').Column[]}
 */
export const lastColumns = (section) => [
  { title: words.origin.title, cell: (entry) => h(Origin, { entry }) },
  { title: strings.actions, kind: 'actions', cell: (entry) => h(EntryActions, { ...section, entry }) },
];
