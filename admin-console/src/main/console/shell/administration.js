/** @import { Page } from '../pages.js' */
/** @import { PageProps } from '../types.js' */
import { h, useRef } from '../lib.js';
import { may, PAGES } from '../pages.js';
import { href } from '../route.js';
import { strings } from '../strings.js';
import { Loading } from '../ui/states.js';
import { useLoaded } from '../use-loaded.js';
import { Guarded, Placeholder } from '../widgets.js';

const words = strings.nav;

/**
 * The menu of the pages that the user's role has, and the one that is open.
 * @param {PageProps & {id: string}} props
 */
export function Administration({ id, ...props }) {
  const main = useRef(/** @type {HTMLElement | null} */ (null));
  const groups = Object.entries(PAGES)
    .map(([name, all]) => ({ name, pages: all.filter(({ roles }) => may(props.session.role, roles)) }))
    .filter(({ pages }) => pages.length);
  const open = groups.flatMap(({ pages }) => pages).find((page) => page.id === id);
  const link = (/** @type {Page} */ page) =>
    h('li', null, h('a', { href: href([page.id]), 'aria-current': page === open && 'page' }, strings.pages[page.id]));
  return h(
    'div',
    { class: 'administration' },
    groups.length > 0 &&
      h(
        'nav',
        { class: 'side', 'aria-label': words.administration },
        h('button', { class: 'skip', onClick: () => main.current?.focus() }, words.skip),
        groups.map(({ name, pages }) => [
          h('p', { id: `group-${name}` }, words.groups[name]),
          h('ul', { 'aria-labelledby': `group-${name}` }, pages.map(link)),
        ]),
      ),
    h(
      'main',
      { key: id, class: 'work', 'data-page': id, ref: main, tabIndex: 0 },
      open
        ? h(Guarded, null, h(OnDemand, { page: open, ...props }))
        : h(Placeholder, { title: words.noPage, hint: words.noPageHint }),
    ),
  );
}

/** @param {PageProps & {page: Page}} props */
function OnDemand({ page, ...props }) {
  const { value: component, error } = useLoaded(page.load, [page]);
  if (component) return h(component, props);
  // A browser does not ask twice for a module that has failed, so only a reload helps.
  const reload = h('button', { onClick: () => location.reload() }, strings.reload);
  return error ? h(Placeholder, { title: strings.loadFailed, hint: error }, reload) : h(Loading, null);
}
