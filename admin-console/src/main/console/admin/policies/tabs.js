/** @import { Json } from './document.js' */
import { call, causeOf } from '../../api.js';
import { dateTime } from '../../format.js';
import { Fragment, h, useState } from '../../lib.js';
import { strings } from '../../strings.js';
import { ConfirmButton, Field, PagedTable, Panel } from '../../ui.js';
import { words as overview } from '../overview/strings.js';
import { Replay } from '../routing/replay.js';
import { words as routing } from '../routing/strings.js';
import { ActivateButton, VersionName } from '../routing/versions.js';
import { CHECK_TIMEOUT_MS } from './check.js';
import { words } from './strings.js';

/** @typedef {{live: number, versions: {version: number}[], activations: unknown[]}} History */

/** @param {{policy: Json, onChange?: (policy: Json) => void}} props */
export function JsonTab({ policy, onChange }) {
  const [typed, setTyped] = useState({ of: '', text: '', error: '' });
  const own = typed.of === JSON.stringify(policy);
  /** @param {string} text */
  function onValue(text) {
    try {
      const parsed = JSON.parse(text);
      if (parsed?.constructor !== Object) throw new TypeError('');
      setTyped({ of: JSON.stringify(parsed), text, error: '' });
      onChange?.(parsed);
    } catch (error) {
      setTyped({ of: JSON.stringify(policy), text, error: words.json.invalid(causeOf(error)) });
    }
  }
  return h(Field, {
    name: 'json',
    type: 'textarea',
    class: 'mono',
    label: words.json.label,
    rows: 24,
    spellcheck: false,
    readOnly: !onChange,
    value: own ? typed.text : JSON.stringify(policy, null, 2),
    error: own && typed.error,
    onValue,
  });
}

/** @param {{policy: Json}} props */
export function ReplayTab({ policy }) {
  const [days, setDays] = useState('7');
  const options = [
    ['1', overview.figures.lastDay],
    ...[7, 30, 90].map((count) => [String(count), overview.figures.lastDays(count)]),
  ];
  return h(
    Fragment,
    null,
    h(
      'div',
      { class: 'toolbar' },
      h(Field, { name: 'days', label: words.replayed, options, value: days, onValue: setDays }),
    ),
    h(Replay, { key: `${days} ${JSON.stringify(policy)}`, draft: { policy }, days: Number(days) }),
  );
}

/** @param {{history: History, unsaved: boolean, onOpen: (version: number) => Promise<unknown>, onChanged?: () => void}} props */
export function VersionsTab({ history: { live, versions }, unsaved, onOpen, onChanged }) {
  /** @param {{version: number}} row */
  function actions({ version }) {
    const name = words.versions.openOne(version);
    const open = () => onOpen(version);
    return [
      unsaved
        ? h(ConfirmButton, {
            label: words.versions.open,
            title: name,
            name,
            hint: words.versions.openHint,
            class: 'small open',
            onConfirm: open,
          })
        : h('button', { class: 'small open', 'aria-label': name, onClick: open }, words.versions.open),
      onChanged &&
        version !== live &&
        h(
          ActivateButton,
          {
            version,
            activate: () =>
              call('POST', `policy/versions/${version}/activate`, undefined, CHECK_TIMEOUT_MS).then(onChanged),
          },
          h('h3', null, words.lastWeek),
          h(Replay, { draft: { policy: version }, brief: true }),
        ),
    ];
  }
  return h(
    Panel,
    null,
    h(PagedTable, {
      label: routing.versions.title,
      load: async () => versions.toReversed(),
      refresh: versions,
      pageSize: 12,
      rowKey: ({ version }) => version,
      empty: { title: words.versions.none },
      columns: [
        { title: routing.versions.version, kind: 'nowrap', cell: ({ version }) => h(VersionName, { version, live }) },
        { title: routing.versions.stored, cell: (row) => `${dateTime(row.storedAt)} · ${row.storedBy}` },
        { title: routing.versions.note, cell: ({ note }) => note },
        { title: strings.actions, kind: 'actions', cell: actions },
      ],
    }),
  );
}
