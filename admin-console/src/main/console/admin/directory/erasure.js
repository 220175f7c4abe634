import { call } from '../../api.js';
import { Fragment, h, useState } from '../../lib.js';
import { strings } from '../../strings.js';
import { closeDialog, DialogButton, Field, Form, Notice, toast } from '../../ui.js';
import { words as all } from './strings.js';

const words = all.erasure;
/** The search reads the caller of every call. */
const TIMEOUT_MS = 300_000;

/** @param {Record<string, any>} found */
const countsOf = (found) =>
  Object.entries(words.kinds)
    .map(([kind, label]) => ({ label, count: found[kind].length ?? found[kind] }))
    .filter(({ count }) => count > 0);

/** @param {{found: Record<string, any>}} props */
function Extent({ found }) {
  const counts = countsOf(found);
  if (!counts.length) return h('p', { role: 'status' }, words.nothing);
  return h(
    Fragment,
    null,
    h('p', { class: 'mono', role: 'status' }, found.caller),
    h(
      'div',
      null,
      counts.map(({ label, count }) => h('div', null, `${label}: ${count}`)),
    ),
    found.otherIdentities.length > 0 && h('p', null, `${words.others} ${found.otherIdentities.join(', ')}`),
    h(Notice, { tone: 'warning' }, found.obstacle ?? words.warning),
  );
}

/** Only what has been shown can be erased, and by a button of its own, so that Enter twice erases nothing. */
function Erasure() {
  const [found, setFound] = useState(/** @type {Record<string, any> | undefined} */ (undefined));
  const erasable = found && !found.obstacle && countsOf(found).length > 0;
  return h(
    Fragment,
    null,
    h(
      Form,
      {
        submit: words.search,
        onSubmit: (values) => call('POST', 'erasures/preview', values, TIMEOUT_MS).then(setFound),
        actions: !erasable && h('button', { type: 'button', onClick: closeDialog }, strings.cancel),
      },
      h(Field, {
        name: 'caller',
        label: words.caller,
        hint: words.callerHint,
        required: true,
        onValue: () => setFound(undefined),
      }),
    ),
    found && h(Extent, { found }),
    erasable &&
      h(Form, {
        inDialog: true,
        destructive: true,
        submit: words.erase,
        onSubmit: () => call('POST', 'erasures', { caller: found.caller }, TIMEOUT_MS).then(() => toast(words.erased)),
      }),
  );
}

export const ErasureButton = () =>
  h(DialogButton, { label: words.title, title: words.title, wide: true }, h(Erasure, null));
