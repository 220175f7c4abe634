import { call } from '../../api.js';
import { date, dateTime, worded } from '../../format.js';
import { Fragment, h } from '../../lib.js';
import { strings } from '../../strings.js';
import { Badge, closeDialog, DialogButton, entry, Loaded, Notice, PageHeader, Table, useLoaded } from '../../ui.js';
import { twoLines } from './section.js';
import { words as all } from './strings.js';

const words = all.certificates;
const DAY_MS = 86_400_000;

/** @type {Record<string, import('../../widgets.js').Tone>} */
const TONES = { valid: 'good', expiring: 'warning', expired: 'danger', notYetValid: 'danger' };

/** @typedef {Record<'use' | 'setting' | 'subject' | 'issuer' | 'notBefore' | 'notAfter' | 'state' | 'sha256', string>} Certificate */

/** @param {Certificate} certificate */
const details = ({ subject, issuer, notBefore, notAfter, sha256 }) =>
  h(
    DialogButton,
    { class: 'small', label: words.details, title: subject, name: words.detailsOf(subject), wide: true },
    h(
      'dl',
      { class: 'pairs' },
      entry(words.issuer, issuer),
      entry(words.from, dateTime(notBefore)),
      entry(words.until, dateTime(notAfter)),
      entry('SHA-256', h('span', { class: 'mono two-lines' }, sha256.toUpperCase().replace(/..\B/g, '$&:'))),
    ),
    h('div', { class: 'buttons' }, h('button', { onClick: closeDialog }, strings.close)),
  );

/** @param {Certificate} certificate */
function expiry({ notAfter }) {
  const days = Math.floor((Date.parse(notAfter) - Date.now()) / DAY_MS);
  return twoLines(date(notAfter), days >= 0 && words.left(days));
}

/** @type {import('../../ui/table.js').Column[]} */
const COLUMNS = [
  { title: words.use, cell: ({ use, setting }) => twoLines(worded(words.uses, use), setting) },
  { title: words.subject, cell: ({ subject }) => subject },
  { title: words.until, kind: 'nowrap', cell: expiry },
  { title: words.state, cell: ({ state }) => h(Badge, { tone: TONES[state] }, worded(words.states, state)) },
  { title: strings.actions, kind: 'actions', cell: details },
];

export function CertificatesPage() {
  const loaded = useLoaded(() => call('GET', 'certificates'), []);
  const title = worded(strings.pages, 'certificates');
  /** @param {{certificates: Certificate[], faults: string[]}} survey */
  const draw = ({ certificates, faults }) =>
    h(
      Fragment,
      null,
      faults.map((fault) => h(Notice, { tone: 'danger' }, fault)),
      h(Table, {
        label: title,
        columns: COLUMNS,
        rows: certificates,
        rowKey: ({ use, sha256 }) => `${use}-${sha256}`,
        empty: { title: words.empty },
      }),
    );
  return h(Fragment, null, h(PageHeader, { title, hint: words.hint }), h(Loaded, { of: loaded, draw }));
}
