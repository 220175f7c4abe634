/** @import { ComponentChildren } from 'preact' */
/** @import { Tone } from '../widgets.js' */
import { Fragment, h, useId } from '../lib.js';

/**
 * A page's title; the children are its actions.
 * @param {{title: string, hint?: string, back?: {href: string, label: string}, children?: ComponentChildren}} props
 */
export const PageHeader = ({ title, hint, back, children }) =>
  h(
    'div',
    { class: 'page-header' },
    h(
      'div',
      null,
      back && h('a', { href: back.href }, `← ${back.label}`),
      h('h1', null, title),
      hint && h('p', null, hint),
    ),
    h('div', { class: 'buttons' }, children),
  );

/** @param {{title?: string, hint?: string, actions?: ComponentChildren, class?: string, children?: ComponentChildren}} props */
export const Panel = ({ title, hint, actions, class: look = '', children }) =>
  h(
    'section',
    { class: `panel ${look}` },
    title &&
      h(
        'div',
        { class: 'panel-header' },
        h('div', null, h('h2', null, title), hint && h('p', { class: 'minor' }, hint)),
        h('div', { class: 'buttons' }, actions),
      ),
    children,
  );

/** @param {{tone?: Tone, children?: ComponentChildren}} props */
export const Badge = ({ tone, children }) => h('span', { class: `badge ${tone ?? 'plain'}` }, children);

/**
 * The children are the current tab's content.
 * @param {{label: string, tabs: {id: string, label: ComponentChildren}[], current: string, onSelect: (id: string) => void, children?: ComponentChildren}} props
 */
export function Tabs({ label, tabs, current, onSelect, children }) {
  const base = useId();

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const at = tabs.findIndex(({ id }) => id === current);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    const next = to !== undefined && !event.altKey && tabs.at(to);
    if (!next) return;
    event.preventDefault();
    onSelect(next.id);
    document.getElementById(`${base}-${next.id}`)?.focus();
  }

  const tab = (/** @type {typeof tabs[number]} */ { id, label: text }) =>
    h(
      'button',
      {
        id: `${base}-${id}`,
        type: 'button',
        role: 'tab',
        'data-tab': id,
        'aria-selected': id === current,
        'aria-controls': base,
        tabIndex: id === current ? 0 : -1,
        onClick: () => onSelect(id),
      },
      text,
    );
  return h(
    Fragment,
    null,
    h('div', { class: 'tabs', role: 'tablist', 'aria-label': label, onKeyDown }, tabs.map(tab)),
    h(
      'div',
      { id: base, class: 'tab-panel', role: 'tabpanel', 'aria-labelledby': `${base}-${current}`, tabIndex: 0 },
      children,
    ),
  );
}

/**
 * Adds an area's own styles. Awaited at the top of a module, it keeps the page from showing without them.
 * @type {(file: string, base: string) => Promise<unknown>}
 */
export const stylesheet = (file, base) =>
  new Promise((done) => {
    const href = new URL(file, base).href;
    document.head.append(
      Object.assign(document.createElement('link'), { rel: 'stylesheet', href, onload: done, onerror: done }),
    );
  });
