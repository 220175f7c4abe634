/** @import { Session } from '../types.js' */
import { OwnPasswordButton } from '../admin/users/forms.js';
import { causeOf } from '../api.js';
import { Desk } from '../desk/desk.js';
import { AlertPreferences, DeskBanners, DeskStatus, WaitingCount } from '../desk/status.js';
import { useDesk } from '../desk/use-desk.js';
import { h, useEffect, useState } from '../lib.js';
import { DESK_ROLES, may, PAGES } from '../pages.js';
import { href, useRoute } from '../route.js';
import { strings } from '../strings.js';
import { toast, Toasts } from '../ui/toast.js';
import { Brand, Placeholder } from '../widgets.js';
import { Administration } from './administration.js';
import { Demo } from './demo.js';
import { Preferences } from './preferences.js';

const words = strings.nav;

/**
 * The frame around every page. The desk is hidden behind another page, never removed: its calls and its ringing go on.
 * @param {{session: Session, signOut: () => Promise<void>}} props
 */
export function Shell({ session, signOut }) {
  const desk = useDesk(session, may(session.role, DESK_ROLES));
  const pages = Object.values(PAGES)
    .flat()
    .filter(({ roles }) => may(session.role, roles));
  const route = useRoute();
  const id = route.id || (desk ? 'desk' : (pages[0]?.id ?? ''));
  const atDesk = Boolean(desk) && id === 'desk';
  const [lastPage, setLastPage] = useState(pages[0]?.id);
  const [waiting, setWaiting] = useState('');

  const [demo, setDemo] = useState(Boolean(sessionStorage.getItem('demo')));
  const toggleDemo = () => setDemo(!demo);

  useEffect(() => sessionStorage.setItem('demo', demo ? 'open' : ''), [demo]);
  useEffect(() => {
    if (pages.some((page) => page.id === id)) setLastPage(id);
    document.title = [waiting, pages.some((page) => page.id === id) && strings.pages[id], strings.product]
      .filter(Boolean)
      .join(' · ');
    return () => void (document.title = strings.product);
  }, [id, waiting]);

  async function leave() {
    if (desk) desk.store.leaving = true;
    try {
      await signOut();
      sessionStorage.clear();
      history.replaceState(null, '', location.pathname);
    } catch (error) {
      toast(strings.session.signOutFailed(causeOf(error)), 'danger');
      if (!desk) return;
      desk.store.leaving = false;
      // What happened meanwhile was not listened to.
      desk.store.onOpen().catch(() => desk.store.onLost());
    }
  }

  return h(
    'div',
    { class: 'shell' },
    h(
      'header',
      { class: 'top' },
      h(Brand, null),
      h(
        'nav',
        { 'aria-label': words.label },
        desk &&
          h(
            'a',
            { href: href(['desk']), 'aria-current': atDesk && 'page' },
            words.desk,
            h(WaitingCount, { store: desk.store, onChange: setWaiting }),
          ),
        lastPage && h('a', { href: href([lastPage]), 'aria-current': !atDesk }, words.administration),
      ),
      h('span', { class: 'psap' }, desk && (session.psap?.name ?? strings.session.allPsaps)),
      desk && h(DeskStatus, { ...desk, demo, onDemo: toggleDemo }),
      h('button', { class: 'user', popovertarget: 'user-menu' }, session.user),
      h(
        'div',
        { id: 'user-menu', class: 'menu', popover: 'auto' },
        h(Preferences, null),
        desk && h(AlertPreferences, desk),
        session.source === 'console' && h(OwnPasswordButton, null),
        h('button', { class: 'sign-out', onClick: leave }, strings.session.signOut),
      ),
    ),
    h('div', { class: 'banners' }, desk && h(DeskBanners, desk)),
    desk &&
      h(Desk, {
        ...desk,
        hidden: !atDesk,
        linked: atDesk ? route.path[0] : undefined,
        onDemo: demo ? undefined : toggleDemo,
      }),
    !atDesk &&
      (desk || pages.length
        ? h(Administration, { session, ...route, id })
        : h(
            'main',
            { class: 'work' },
            h(Placeholder, { title: strings.session.noDesk, hint: strings.session.noDeskHint(session.user) }),
          )),
    desk && demo && h(Demo, { session, onClose: toggleDemo }),
    h(Toasts, null),
  );
}
