/** @import { Declaration, Entry, Layout } from './section.js' */
import { ApiError } from '../../api.js';
import { h } from '../../lib.js';
import { Field, Form, Notice } from '../../ui.js';
import { words } from './strings.js';

/** @type {Record<string, string[]>} */
const CHOICES = { 'true or false': ['false', 'true'], 'always, ask or never': ['always', 'ask', 'never'] };

/** @param {{maxLength?: number}} props */
export const IdField = ({ maxLength = 40 }) =>
  h(Field, {
    name: 'id',
    label: words.id,
    hint: words.idHint,
    required: true,
    pattern: '[a-z0-9][a-z0-9\\-]*',
    maxLength,
  });

/** @type {(field: Declaration, entry?: Entry) => string} */
const shownValue = ({ name, expected, fallback }, entry) =>
  CHOICES[expected] ? (entry?.values[name] ?? fallback).toLowerCase() : (entry?.values[name] ?? '');

/** @param {{field: Declaration, entry?: Entry, required?: boolean}} props */
function Setting({ field, entry, required }) {
  const { name, expected, fallback, meaning } = field;
  const inFile = entry?.fileValues[name];
  const [, min, max] = /^a whole number from (\d+) to (\d+)$/.exec(expected) ?? [];
  const hint = words.labels[name] ? words.hints[name] : meaning;
  return h(Field, {
    name,
    label: words.labels[name] ?? name,
    hint: [hint, inFile !== undefined && entry?.stored.includes(name) && words.fileSays(inFile)]
      .filter(Boolean)
      .join(' '),
    initial: shownValue(field, entry),
    options: CHOICES[expected]?.map((choice) => [choice, words.choices[choice] ?? choice]),
    ...(min ? { type: 'number', min, max } : { spellcheck: false }),
    placeholder: fallback,
    required,
  });
}

/**
 * Only what was changed is sent. A field that is emptied gets its default, which its placeholder shows.
 * @param {{layout: Layout, fields: Declaration[], entry?: Entry, save: (id: string, values: Record<string, string | null>) => Promise<unknown>}} props
 */
export function EntryForm({ layout, fields, entry, save }) {
  const placed = Object.values(layout.groups).flat();
  const others = layout.partial ? [] : fields.map(({ name }) => name).filter((name) => !placed.includes(name));
  const groups = Object.entries({ ...layout.groups, other: others })
    .map(([group, names]) => ({ group, held: names.flatMap((name) => fields.filter((one) => one.name === name)) }))
    .filter(({ held }) => held.length);

  /** @param {Record<string, any>} typed */
  async function onSubmit(typed) {
    const id = entry?.id ?? typed.id;
    const shown = groups.flatMap(({ held }) => held);
    const changes = shown.flatMap((field) => {
      const value = String(typed[field.name] ?? '').trim();
      if (value === shownValue(field, entry)) return [];
      return [[field.name, value || (entry && field.name in entry.fileValues ? field.fallback : null)]];
    });
    try {
      await save(id, Object.fromEntries(changes));
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      const named = shown.find(({ setting }) => error.message.includes(`setting ${setting.replace('*', id)} `));
      throw new ApiError(error.status, error.message, { field: named?.name });
    }
  }

  return h(
    Form,
    { inDialog: true, onSubmit },
    Object.values(entry?.ignored ?? {}).map((cause) => h(Notice, { tone: 'warning' }, cause)),
    !entry && h('div', { class: 'entry-fields' }, h(IdField, null)),
    groups.map(({ group, held }) =>
      h(
        'fieldset',
        { class: `entry-fields ${group}` },
        groups.length > 1 && h('legend', null, words.groups[group]),
        held.map((field) => h(Setting, { field, entry, required: layout.required?.includes(field.name) })),
      ),
    ),
  );
}
