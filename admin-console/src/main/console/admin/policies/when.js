/** @import { ComponentChildren } from 'preact' */
/** @import { Member } from './conditions.js' */
/** @import { Json } from './document.js' */
import { worded } from '../../format.js';
import { h } from '../../lib.js';
import { strings } from '../../strings.js';
import { Field } from '../../ui.js';
import { KINDS } from './conditions.js';
import { listOf, withMember } from './document.js';
import { words as policies } from './strings.js';

const words = policies.when;

/** @type {Record<string, Json | Json[]>} */
const GROUPS = { any: [{}, {}], all: [{}, {}], not: {} };

/** @type {(text: string, separator: string) => string[]} */
export const split = (text, separator) =>
  text
    .split(separator)
    .map((one) => one.trim())
    .filter(Boolean);

/** @param {{member: Member, value: any, policy: Json, onChange: (value: any) => void}} props */
function Choices({ member: { name, choices, word = String }, value, policy, onChange }) {
  const chosen = listOf(value);
  const all = [...new Set([...(choices?.(policy) ?? []), ...chosen])];
  if (!all.length) return name === 'is' ? h('p', { class: 'minor choices' }, words.noChoices) : null;
  const toggle = (/** @type {string} */ choice) =>
    onChange(all.filter((one) => chosen.includes(one) !== (one === choice)));
  return h(
    'fieldset',
    { class: 'choices' },
    h('legend', { class: name === 'is' ? 'unseen' : '' }, worded(words.members, name)),
    all.map((one) =>
      h(
        'label',
        null,
        h('input', { type: 'checkbox', value: one, checked: chosen.includes(one), onInput: () => toggle(one) }),
        word(one),
      ),
    ),
  );
}

/** @param {{member: Member, value: any, policy: Json, onChange: (value: any) => void}} props */
function MemberField(props) {
  const { member, value, onChange } = props;
  const field = { name: member.name, label: worded(words.members, member.name), ...member.attributes };
  switch (member.input) {
    case 'choices':
      return h(Choices, props);
    case 'list':
      return h(Field, {
        ...field,
        hint: words.commas,
        initial: listOf(value).join(', '),
        onValue: (text) => onChange(split(text, ',')),
      });
    case 'lines':
      return h(Field, {
        ...field,
        type: 'textarea',
        rows: 1,
        placeholder: words.lines,
        initial: listOf(value).join('\n'),
        onValue: (text) => onChange(split(text, '\n')),
      });
    case 'yesNo':
      return h(Field, {
        ...field,
        options: [
          ['true', strings.yes],
          ['false', strings.no],
        ],
        value: String(value),
        onValue: (text) => onChange(text === 'true'),
      });
    case 'checkbox':
      return h(Field, {
        ...field,
        type: 'checkbox',
        value: Boolean(value),
        onValue: (on) => onChange(on || undefined),
      });
    default:
      return h(Field, { ...field, type: member.input, initial: value, onValue: onChange });
  }
}

/** @param {{label: string, kind: string, onRemove: () => void, children?: ComponentChildren}} props */
const Box = ({ label, kind, onRemove, children }) =>
  h(
    'div',
    { class: 'condition', role: 'group', 'aria-label': label, 'data-condition': kind },
    h('strong', null, label),
    h('div', { class: 'members' }, children),
    h('button', { type: 'button', class: 'small', 'aria-label': words.remove(label), onClick: onRemove }, '×'),
  );

/** @type {(name: string, value: any, policy: Json, onChange: (value: any) => void) => ComponentChildren} */
function editorOf(name, value, policy, onChange) {
  if (name === 'not') return h(When, { when: value, policy, onChange });
  if (name === 'any' || name === 'all') {
    const groups = listOf(value);
    return [
      groups.map((when, at) =>
        h(
          Box,
          // The fields keep their own text, so they are made anew when the groups move up.
          {
            key: `${at} of ${groups.length}`,
            kind: 'group',
            label: words.group(at + 1),
            onRemove: () => onChange(groups.toSpliced(at, 1)),
          },
          h(When, { when, policy, onChange: (next) => onChange(groups.with(at, next)) }),
        ),
      ),
      h('button', { type: 'button', class: 'small', onClick: () => onChange([...groups, {}]) }, words.addGroup),
    ];
  }
  const kind = Object.hasOwn(KINDS, name) ? KINDS[name] : undefined;
  const members = kind?.open?.(value) ?? value;
  return kind?.members.map((member) =>
    h(MemberField, {
      key: member.name,
      member,
      policy,
      value: members[member.name],
      onChange: (next) => {
        const changed = withMember(members, member.name, next);
        onChange(kind.close ? kind.close(changed) : changed);
      },
    }),
  );
}

/**
 * A rule's conditions as a form, to any depth.
 * @param {{when: Json, policy: Json, onChange: (when: Json) => void}} props
 */
export function When({ when, policy, onChange }) {
  const unused = [...Object.keys(KINDS), ...Object.keys(GROUPS)].filter((name) => !(name in when));
  /** @param {Event} event */
  function add({ currentTarget }) {
    const select = /** @type {HTMLSelectElement} */ (currentTarget);
    const name = select.value;
    select.value = '';
    const kind = KINDS[name];
    const needsZone = !policy.zone && kind?.members.some((member) => member.name === 'zone');
    const initial = needsZone
      ? { ...kind?.initial, zone: new Intl.DateTimeFormat().resolvedOptions().timeZone }
      : kind?.initial;
    if (name) onChange({ ...when, [name]: GROUPS[name] ?? initial });
  }
  return h(
    'div',
    { class: 'when' },
    Object.entries(when).map(([name, value]) =>
      h(
        Box,
        {
          key: name,
          kind: name,
          label: worded(words.names, name),
          onRemove: () => onChange(withMember(when, name, undefined)),
        },
        editorOf(name, value, policy, (next) => onChange({ ...when, [name]: next })),
      ),
    ),
    h(
      'select',
      { key: 'add', class: 'add-condition', 'aria-label': words.add, onChange: add },
      h('option', { value: '' }, `+ ${words.add}`),
      unused.map((name) => h('option', { key: name, value: name }, words.names[name])),
    ),
  );
}
