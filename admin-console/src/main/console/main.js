/** @import { Session } from './types.js' */
import { api, causeOf, statusOf } from './api.js';
import { Desk } from './desk/desk.js';
import { h, render, useEffect, useErrorBoundary, useState } from './lib.js';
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

  if (crash) return page(strings.crashed, strings.crashedHint, strings.reload, () => location.reload());
  switch (access.is) {
    case 'loading':
      return page(strings.loading);
    case 'unreachable':
      return page(access.cause, strings.session.retrying);
    case 'signedOut':
      return h(SignIn, { notice: access.notice, onSignedIn: signedIn });
    case 'signedIn': {
      const { session } = access;
      if (session.role !== 'taker' && session.role !== 'admin') {
        return page(strings.session.noDesk, strings.session.noDeskHint(session.user), strings.session.signOut, signOut);
      }
      const onExpired = () => setAccess({ is: 'signedOut', notice: strings.session.expired });
      return h(Desk, { session, signOut, onExpired });
    }
  }
}

/** @type {(title: string, hint?: string, action?: string, onClick?: () => void) => import('preact').VNode<any>} */
const page = (title, hint, action, onClick) =>
  h('main', { class: 'page' }, h(Placeholder, { title, hint }, action && h('button', { onClick }, action)));

render(h(Console, null), document.body.appendChild(document.createElement('div')));
