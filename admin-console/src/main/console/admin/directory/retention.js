/** @import { Declaration, Entry, Listing } from './section.js' */
import { call } from '../../api.js';
import { worded } from '../../format.js';
import { locale } from '../../i18n.js';
import { Fragment, h, useState } from '../../lib.js';
import { strings } from '../../strings.js';
import { Badge, DialogButton, Field, Form, Loaded, Notice, PageHeader, Table } from '../../ui.js';
import { ErasureButton } from './erasure.js';
import { done, pathOf, twoLines, useListing } from './section.js';
import { words as all } from './strings.js';

const words = all.retention;
const FOREVER = 'forever';

/** @type {Record<string, {unit: string, seconds: number}>} */
const UNITS = {
  ms: { unit: 'millisecond', seconds: 0.001 },
  s: { unit: 'second', seconds: 1 },
  m: { unit: 'minute', seconds: 60 },
  h: { unit: 'hour', seconds: 3600 },
  d: { unit: 'day', seconds: 86_400 },
};

/** @typedef {{amount?: number, unit: string}} Time */

/**
 * @param {string} text as in the settings file
 * @returns {Time}
 */
function parse(text) {
  const [, amount, unit = FOREVER] = /^(\d+) ?([a-z]+)$/.exec(text) ?? [];
  return { amount: amount ? Number(amount) : undefined, unit };
}

/** @param {Time} time */
const secondsOf = ({ amount = Infinity, unit }) => amount * (UNITS[unit]?.seconds ?? Infinity);

/** @param {Time} time */
const inWords = ({ amount, unit }) =>
  amount === undefined
    ? worded(words.units, FOREVER)
    : amount.toLocaleString(locale, { style: 'unit', unit: UNITS[unit]?.unit, unitDisplay: 'long' });

/** @param {{field: Declaration, now: Time, reload: () => void}} props */
function TimeForm({ field, now, reload }) {
  const [time, setTime] = useState(now);
  const endless = field.expected.includes(FOREVER);
  const units = [...new Set(['h', 'd', now.unit, ...(endless ? [FOREVER] : [])])];
  const shorter = secondsOf(time) < secondsOf(now);
  const value = time.unit === FOREVER ? FOREVER : `${time.amount}${time.unit}`;
  return h(
    Form,
    {
      inDialog: true,
      destructive: shorter,
      submit: shorter ? words.erase : strings.save,
      onSubmit: () =>
        call('PATCH', pathOf('retention', 'node'), { values: { [field.name]: value } }).then(() => done(reload)),
    },
    h(
      'div',
      { class: 'entry-fields' },
      h(Field, {
        name: 'amount',
        label: words.amount,
        type: 'number',
        min: 1,
        required: true,
        disabled: time.unit === FOREVER,
        initial: now.amount,
        onValue: (amount) => setTime((was) => ({ ...was, amount })),
      }),
      h(Field, {
        name: 'unit',
        label: words.unit,
        options: units.map((unit) => [unit, worded(words.units, unit)]),
        initial: now.unit,
        onValue: (unit) => setTime((was) => ({ ...was, unit })),
      }),
    ),
    shorter && h(Notice, { tone: 'warning' }, words.shorter),
  );
}

/** @type {(entry: Entry | undefined, field: string) => import('preact').VNode<any>} */
function origin(entry, field) {
  if (entry?.stored.includes(field)) return h(Badge, { tone: 'info' }, all.origin.changed);
  return h(Badge, null, entry?.values[field] ? all.origin.file : all.origin.fallback);
}

export function RetentionPage() {
  const loaded = useListing('retention');
  const title = worded(strings.pages, 'retention');

  /** @param {Listing} listing */
  function draw({ fields, entries: [entry] }) {
    const order = Object.keys(words.kinds);
    const rows = fields
      .toSorted((one, other) => order.indexOf(one.name) - order.indexOf(other.name))
      .map((field) => ({
        id: field.name,
        field,
        what: words.kinds[field.name] ?? field.meaning,
        now: parse(entry?.values[field.name] ?? field.fallback),
      }));
    return h(Table, {
      label: title,
      rows,
      columns: [
        { title: words.what, cell: ({ what, id }) => twoLines(what, id) },
        { title: words.kept, kind: 'nowrap', cell: ({ now }) => inWords(now) },
        { title: all.origin.title, cell: ({ id }) => origin(entry, id) },
        {
          title: strings.actions,
          kind: 'actions',
          cell: ({ field, what, now }) =>
            h(
              DialogButton,
              { class: 'small', label: strings.edit, title: what, name: all.editName(what) },
              h(TimeForm, { field, now, reload: loaded.reload }),
            ),
        },
      ],
    });
  }

  return h(
    Fragment,
    null,
    h(PageHeader, { title, hint: words.hint }, h(ErasureButton, null)),
    h(Loaded, { of: loaded, draw }),
  );
}
