/** @import { ComponentChildren } from 'preact' */
/** @import { Json } from './document.js' */
import { Fragment, h } from '../../lib.js';
import { strings } from '../../strings.js';
import { DialogButton, Field, Form, Panel, Table } from '../../ui.js';
import { words as routing } from '../routing/strings.js';
import { AreaField, areaOf } from './area-field.js';
import { listOf, withEntry, withMember } from './document.js';
import { words as policies } from './strings.js';
import { split } from './when.js';

const words = policies.lists;

/**
 * @typedef {object} List one of the document's objects of named things
 * @property {string} member
 * @property {string} title
 * @property {[string, string]} columns
 * @property {(value: any) => string} shown
 * @property {(value: any) => ComponentChildren} field named `value`
 * @property {(text: string) => any} read nothing for a text that will not do
 * @property {string} [complaint]
 */

/** @type {List[]} */
const LISTS = [
  {
    member: 'holidays',
    title: words.holidays,
    columns: [policies.rules.name, words.days],
    shown: (days) => listOf(days).join(', '),
    field: (days) =>
      h(Field, {
        name: 'value',
        label: words.days,
        hint: words.daysHint,
        required: true,
        initial: listOf(days).join(', '),
      }),
    read: (text) => split(text, ','),
  },
  {
    member: 'areas',
    title: words.areas,
    columns: [policies.rules.name, words.outline],
    shown: (area) => words.corners(area.coordinates.flat(3).length / 2),
    field: (initial) => h(AreaField, { initial }),
    read: areaOf,
    complaint: words.outlineInvalid,
  },
  {
    member: 'administrativeNumbers',
    title: words.numbers,
    columns: [words.number, routing.goesTo],
    shown: String,
    field: (initial) =>
      h(Field, { name: 'value', label: policies.actions.destination, list: 'policy-queues', required: true, initial }),
    read: (text) => text.trim(),
  },
];

/** @param {{list: List, policy: Json, onChange?: (policy: Json) => void}} props */
function Entries({ list: { member, title, columns, shown, field, read, complaint }, policy, onChange }) {
  const entries = policy[member] ?? {};
  /** @type {(label: string, known?: string) => ComponentChildren} */
  const editor = (label, known) =>
    h(
      DialogButton,
      { label, title, name: `${label}: ${known ?? title}`, class: 'small', wide: member === 'areas' },
      h(
        Form,
        {
          submit: policies.rules.apply,
          inDialog: true,
          validate: ({ name, value }) => ({
            name: !known && Object.hasOwn(entries, name.trim()) && words.taken,
            value: !read(value) && (complaint ?? strings.form.required),
          }),
          onSubmit: ({ name, value }) => onChange?.(withEntry(policy, member, known ?? name.trim(), read(value))),
        },
        h(Field, { name: 'name', label: columns[0], initial: known, readOnly: Boolean(known), required: true }),
        field(known && entries[known]),
      ),
    );
  const actions = (/** @type {{id: string}} */ { id }) =>
    onChange && [
      editor(strings.edit, id),
      h(
        'button',
        {
          class: 'small',
          'aria-label': `${strings.remove}: ${id}`,
          onClick: () => onChange(withEntry(policy, member, id, undefined)),
        },
        strings.remove,
      ),
    ];
  const rows = Object.keys(entries).map((id) => ({ id }));
  return h(
    Panel,
    { title, hint: rows.length ? undefined : words.empty, class: member, actions: onChange && editor(strings.add) },
    rows.length > 0 &&
      h(Table, {
        label: title,
        rows,
        columns: [
          { title: columns[0], cell: ({ id }) => h('strong', null, id) },
          { title: columns[1], cell: ({ id }) => shown(entries[id]) },
          { title: strings.actions, kind: 'actions', cell: actions },
        ],
      }),
  );
}

/** @param {{policy: Json, onChange?: (policy: Json) => void}} props */
export function Lists({ policy, onChange }) {
  /** @type {(name: string, label: string, list?: string) => ComponentChildren} */
  const field = (name, label, list) =>
    h(Field, {
      name,
      label,
      list,
      value: policy[name] ?? '',
      readOnly: !onChange,
      onValue: (value) => onChange?.(withMember(policy, name, value)),
    });
  return h(
    Fragment,
    null,
    h(
      Panel,
      { title: words.general },
      h(
        'div',
        { class: 'pair' },
        field('description', policies.rules.description),
        field('zone', policies.when.members.zone ?? '', 'policy-zones'),
      ),
    ),
    LISTS.map((list) => h(Entries, { list, policy, onChange })),
  );
}
