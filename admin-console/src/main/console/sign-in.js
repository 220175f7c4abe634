/** @import { Session } from './types.js' */
import { api, causeOf, statusOf } from './api.js';
import { h, useLayoutEffect, useRef, useState } from './lib.js';
import { strings } from './strings.js';
import { Brand, Notice } from './widgets.js';

const words = strings.session;

/** @type {Record<number, string>} */
const REFUSALS = { 401: words.wrong, 429: words.throttled };

/** @param {{notice?: string, onSignedIn: (session: Session) => void}} props */
export function SignIn({ notice, onSignedIn }) {
  const user = useRef(/** @type {HTMLInputElement | null} */ (null));
  const password = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState('');
  useLayoutEffect(() => user.current?.focus(), []);

  /** @param {Event} event */
  async function onSubmit(event) {
    event.preventDefault();
    if (busy || !user.current || !password.current) return;
    setBusy(true);
    setRefusal('');
    try {
      onSignedIn(await api.signIn(user.current.value.trim(), password.current.value));
    } catch (error) {
      setRefusal(REFUSALS[statusOf(error)] ?? causeOf(error));
      setBusy(false);
      password.current?.focus();
      password.current?.select();
    }
  }

  return h(
    'main',
    { class: 'page' },
    h(
      'form',
      { class: 'sign-in', onSubmit },
      h(Brand, null),
      h('h1', null, words.title),
      notice && !refusal && h(Notice, { tone: 'info' }, notice),
      h(
        'label',
        null,
        words.user,
        h('input', { ref: user, name: 'user', required: true, autocomplete: 'username', autocapitalize: 'none' }),
      ),
      h(
        'label',
        null,
        words.password,
        h('input', {
          ref: password,
          name: 'password',
          type: 'password',
          required: true,
          autocomplete: 'current-password',
        }),
      ),
      refusal && h(Notice, { tone: 'danger' }, refusal),
      h('button', { class: 'primary', 'aria-disabled': busy }, busy ? words.signingIn : words.signIn),
    ),
  );
}
