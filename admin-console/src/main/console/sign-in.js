/** @import { Session } from './types.js' */
import { words as access } from './admin/users/strings.js';
import { api, ApiError, apiUrl, call, causeOf } from './api.js';
import { h, useLayoutEffect, useRef, useState } from './lib.js';
import { Preferences } from './shell/preferences.js';
import { strings } from './strings.js';
import { useLoaded } from './use-loaded.js';
import { Brand, Notice } from './widgets.js';

const words = strings.session;

/** @param {unknown} error */
function refusalOf(error) {
  if (!(error instanceof ApiError)) return causeOf(error);
  if (error.status === 429) return error.problem?.retryAfter ? access.wait(error.problem.retryAfter) : words.throttled;
  return error.status === 401 ? words.wrong : error.message;
}

/** Why single sign-on has sent the browser back. It is said once. */
function takeSsoFailure() {
  const failure = new URLSearchParams(location.search).get('sso');
  if (!failure) return '';
  history.replaceState(null, '', location.pathname + location.hash);
  return new Map(Object.entries(access.ssoFailures)).get(failure) ?? '';
}

/** @param {{notice?: string, onSignedIn: (session: Session) => void}} props */
export function SignIn({ notice, onSignedIn }) {
  const user = useRef(/** @type {HTMLInputElement | null} */ (null));
  const password = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState(takeSsoFailure);
  const sso = useLoaded(() => call('GET', 'session/oidc'), []);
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
      setRefusal(refusalOf(error));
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
      sso.value?.enabled && h('a', { class: 'button sso', href: apiUrl('session/oidc/start') }, access.sso),
    ),
    h('div', { class: 'columns sign-in-preferences' }, h(Preferences, null)),
  );
}
