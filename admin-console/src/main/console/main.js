/** @import { Session } from './types.js' */
import { api, causeOf, sessionEvents, statusOf } from './api.js';
import { language } from './i18n.js';
import { h, render, useEffect, useErrorBoundary, useState } from './lib.js';
import { applyTheme } from './shell/preferences.js';
import { Shell } from './shell/shell.js';
import { SignIn } from './sign-in.js';
import { strings } from './strings.js';
import { Placeholder } from './widgets.js';

const RETRY_MS = 3000;

/**
 * @typedef {{is: 'loading'} | {is: 'unreachable', cause: string} | {is: 'signedOut', notice?: string}
 *   | {is: 'signedIn', session: Session}} Access
 */

function Console() {
  const [access, setAccess] = useState(/** @type {Access} */ ({ is: 'loading' }));
  const [crash] = useErrorBoundary((error) => console.error(error));
  const signedIn = (/** @type {Session} */ session) => setAccess({ is: 'signedIn', session });
  const signOut = () => api.signOut().then(() => setAccess({ is: 'signedOut' }));

  useEffect(function resume() {
    api.session().then(signedIn, (error) => {
      if (statusOf(error) === 401) return setAccess({ is: 'signedOut' });
      setAccess({ is: 'unreachable', cause: causeOf(error) });
      setTimeout(resume, RETRY_MS);
    });
  }, []);
  useEffect(() => {
    sessionEvents.addEventListener('expired', () =>
      setAccess((was) => (was.is === 'signedIn' ? { is: 'signedOut', notice: strings.session.expired } : was)),
    );
  }, []);

  if (crash) return page(strings.crashed, strings.crashedHint, strings.reload, () => location.reload());
  switch (access.is) {
    case 'loading':
      return page(strings.loading);
    case 'unreachable':
      return page(access.cause, strings.session.retrying);
    case 'signedOut':
      return h(SignIn, { notice: access.notice, onSignedIn: signedIn });
    case 'signedIn':
      return h(Shell, { session: access.session, signOut });
  }
}

/** @type {(title: string, hint?: string, action?: string, onClick?: () => void) => import('preact').VNode<any>} */
const page = (title, hint, action, onClick) =>
  h('main', { class: 'page' }, h(Placeholder, { title, hint }, action && h('button', { onClick }, action)));

document.documentElement.lang = language;
applyTheme();
render(h(Console, null), document.body.appendChild(document.createElement('div')));
