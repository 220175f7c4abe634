import { ApiError, call, renewingSession, statusOf } from '../../api.js';
import { worded } from '../../format.js';
import { Fragment, h, useState } from '../../lib.js';
import { strings } from '../../strings.js';
import { DialogButton } from '../../ui/dialog.js';
import { Field, Form } from '../../ui/form.js';
import { toast } from '../../ui/toast.js';
import { words } from './strings.js';

const MIN_LENGTH = 12;

/** @typedef {{name: string, role: string, psap?: string, source: string, disabled: boolean, password?: string}} Account */
/** @typedef {{id: string, name: string}} Psap */

/** @param {{account?: Account, psaps: Psap[]}} props */
export function RoleFields({ account, psaps }) {
  const [role, setRole] = useState(account?.role ?? 'taker');
  const choices = psaps.map(({ id, name }) => [id, name]);
  return h(
    Fragment,
    null,
    h(Field, {
      name: 'role',
      label: words.role,
      hint: words.rights[role],
      options: Object.entries(words.roles),
      initial: role,
      onValue: setRole,
    }),
    ['taker', 'supervisor'].includes(role) &&
      h(Field, {
        key: role,
        name: 'psap',
        label: words.psap,
        // A call taker's PSAP is chosen, never left at the first.
        options: [['', role === 'taker' ? '' : strings.session.allPsaps], ...choices],
        required: role === 'taker',
        initial: account?.psap,
      }),
  );
}

/** @param {{name?: string, label?: string, hint?: string, required?: boolean}} props */
export const NewPassword = ({ name = 'password', label = words.password.label, ...rest }) =>
  h(Field, { name, label, type: 'password', autocomplete: 'new-password', minLength: MIN_LENGTH, ...rest });

/** @param {{account: Account, psaps: Psap[], onSaved: () => void}} props */
export const ManageForm = ({ account, psaps, onSaved }) =>
  h(
    Form,
    {
      inDialog: true,
      onSubmit: ({ role, psap, disabled }) =>
        call('PATCH', pathOf(account), { disabled, ...(role && { role, psap: psap || null }) }).then(onSaved),
    },
    account.source === 'console'
      ? h(RoleFields, { account, psaps })
      : h('p', null, worded(words.fixed, account.source)),
    h(Field, { name: 'disabled', type: 'checkbox', label: words.isDisabled, initial: account.disabled }),
  );

/** @param {Account} account */
export const pathOf = ({ name }) => `users/${encodeURIComponent(name)}`;

/** @param {Record<string, any>} values */
async function changeOwn({ current, password }) {
  try {
    await renewingSession(call('PUT', 'session/password', { current, password }));
  } catch (error) {
    throw statusOf(error) === 403 ? new ApiError(403, words.password.wrong, { field: 'current' }) : error;
  }
  toast(words.password.changed);
}

/** For the user's menu. */
export const OwnPasswordButton = () =>
  h(
    DialogButton,
    { label: words.password.change, title: words.password.change },
    h(
      Form,
      {
        inDialog: true,
        validate: ({ password, again }) => ({ again: password !== again && words.password.differs }),
        onSubmit: changeOwn,
      },
      h(Field, {
        name: 'current',
        label: words.password.current,
        type: 'password',
        autocomplete: 'current-password',
        required: true,
      }),
      h(NewPassword, { label: words.password.next, hint: words.password.nextHint, required: true }),
      h(NewPassword, { name: 'again', label: words.password.again, required: true }),
    ),
  );
