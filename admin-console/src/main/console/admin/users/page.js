/** @import { PageProps } from '../../types.js' */
/** @import { Account, Psap } from './forms.js' */
import { call } from '../../api.js';
import { worded } from '../../format.js';
import { Fragment, h, useState } from '../../lib.js';
import { strings } from '../../strings.js';
import {
  Badge,
  closeDialog,
  ConfirmButton,
  Dialog,
  DialogButton,
  Field,
  Form,
  Loaded,
  PagedTable,
  PageHeader,
  toast,
  useLoaded,
} from '../../ui.js';
import { ManageForm, NewPassword, pathOf, RoleFields } from './forms.js';
import { words } from './strings.js';

/** @typedef {{psaps: Psap[], saved: (account?: Account) => void}} Context */

/** @param {Context} props */
const AddButton = ({ psaps, saved }) =>
  h(
    DialogButton,
    { class: 'primary', label: words.add, title: words.add },
    h(
      Form,
      {
        inDialog: true,
        onSubmit: ({ name, role, psap, password }) =>
          call('POST', 'users', { name, role, psap: psap || undefined, password: password || undefined }).then(saved),
      },
      h(Field, {
        name: 'name',
        label: words.name,
        hint: words.nameHint,
        required: true,
        pattern: '[a-zA-Z0-9][a-zA-Z0-9._@\\-]{0,63}',
      }),
      h(RoleFields, { psaps }),
      h(NewPassword, { hint: words.password.hint }),
    ),
  );

/** @param {Context & {account: Account}} props */
function Actions({ account, psaps, saved }) {
  /** @type {(label: string, title: string) => {label: string, title: string, name: string, class: string}} */
  const button = (label, title) => ({ label, title, name: `${label}: ${account.name}`, class: 'small' });
  /** @param {Record<string, any>} values */
  const reset = ({ password }) =>
    call('POST', `${pathOf(account)}/password`, { password: password || undefined }).then(saved);
  return h(
    Fragment,
    null,
    account.source === 'console' &&
      h(
        DialogButton,
        button(words.reset, words.resetName(account.name)),
        h(Form, { inDialog: true, onSubmit: reset }, h(NewPassword, { hint: words.password.hint })),
      ),
    account.source !== 'file' &&
      h(ConfirmButton, {
        ...button(strings.remove, words.removeName(account.name)),
        hint: account.source === 'oidc' ? words.removeSsoHint : words.removeHint,
        onConfirm: () => call('DELETE', pathOf(account)).then(saved),
      }),
    h(
      DialogButton,
      button(words.manage, words.manageName(account.name)),
      h(ManageForm, { account, psaps, onSaved: saved }),
    ),
  );
}

/** @param {{account: Account, onClose: () => void}} props */
const MadeUpPassword = ({ account, onClose }) =>
  h(
    Dialog,
    { title: words.password.of(account.name), onClose },
    h(
      'div',
      { class: 'form' },
      h(Field, {
        name: 'made-up',
        label: words.password.label,
        hint: words.password.once,
        class: 'mono',
        value: account.password,
        readOnly: true,
        onFocus: (/** @type {{currentTarget: HTMLInputElement}} */ event) => event.currentTarget.select(),
      }),
      h('div', { class: 'buttons' }, h('button', { class: 'primary', onClick: closeDialog }, strings.done)),
    ),
  );

/** @param {PageProps} props */
export function UsersPage({ session }) {
  const loaded = useLoaded(
    () => /** @type {Promise<[Account[], Psap[]]>} */ (Promise.all([call('GET', 'users'), call('GET', 'psaps')])),
    [],
  );
  const [search, setSearch] = useState('');
  const [madeUp, setMadeUp] = useState(/** @type {Account | undefined} */ (undefined));
  const [accounts = [], psaps = []] = loaded.value ?? [];
  const title = worded(strings.pages, 'users');

  /** @param {Account} [account] none after a removal */
  function saved(account) {
    if (account?.password) setMadeUp(account);
    else toast(account ? strings.saved : words.removed);
    loaded.reload();
  }

  /** @param {Account} account */
  const psapOf = ({ psap }) => psaps.find(({ id }) => id === psap)?.name ?? psap;
  const wanted = search.trim().toLowerCase();
  const matching = accounts.filter((account) =>
    [account.name, words.roles[account.role], psapOf(account)].some((text) => text?.toLowerCase().includes(wanted)),
  );

  /** @type {import('../../ui/table.js').Column[]} */
  const columns = [
    {
      title: words.name,
      cell: ({ name }) => [name, ' ', name === session.user && h(Badge, { tone: 'info' }, words.you)],
    },
    {
      title: words.role,
      cell: (account) => [worded(words.roles, account.role), h('div', { class: 'minor' }, psapOf(account))],
    },
    { title: words.source, kind: 'nowrap', cell: ({ source }) => worded(words.sources, source) },
    {
      title: words.state,
      cell: ({ disabled }) =>
        h(Badge, { tone: disabled ? 'danger' : 'good' }, disabled ? words.disabled : words.enabled),
    },
    { title: strings.actions, kind: 'actions', cell: (account) => h(Actions, { account, psaps, saved }) },
  ];
  return h(
    Fragment,
    null,
    h(PageHeader, { title, hint: words.hint }, loaded.value && h(AddButton, { psaps, saved })),
    h(
      'div',
      { class: 'toolbar' },
      h(Field, { name: 'search', type: 'search', label: strings.search, onValue: setSearch }),
    ),
    h(Loaded, {
      of: loaded,
      draw: () =>
        h(PagedTable, {
          label: title,
          columns,
          load: () => Promise.resolve(matching),
          inputs: [wanted],
          refresh: accounts,
          rowKey: ({ name }) => name,
          empty: { title: words.noMatch },
        }),
    }),
    madeUp && h(MadeUpPassword, { account: madeUp, onClose: () => setMadeUp(undefined) }),
  );
}
