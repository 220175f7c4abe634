/** @import { ComponentChildren } from 'preact' */
import { number } from '../format.js';
import { Fragment, h, useState } from '../lib.js';
import { strings } from '../strings.js';
import { useLoaded } from '../use-loaded.js';
import { Placeholder } from '../widgets.js';
import { Loaded } from './states.js';

const words = strings.table;

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: any) => ComponentChildren} cell
 * @property {'numeric' | 'actions' | 'nowrap'} [kind] the title of `actions` is for screen readers only
 */

/** @typedef {{label: string, columns: Column[], rowKey?: (row: any) => string | number, empty?: {title: string, hint?: string}}} Look */

/** @param {Look & {rows: any[]}} props */
export function Table({ label, columns, rows, rowKey = (row) => row.id, empty = { title: words.empty } }) {
  if (!rows.length) return h('div', { class: 'table' }, h(Placeholder, empty));
  const head = (/** @type {Column} */ { title, kind }) =>
    h('th', { scope: 'col', class: kind }, kind === 'actions' ? h('span', { class: 'unseen' }, title) : title);
  const line = (/** @type {any} */ row) =>
    h(
      'tr',
      { key: rowKey(row), 'data-key': rowKey(row) },
      columns.map(({ cell, kind }) => h('td', { class: kind }, cell(row))),
    );
  return h(
    'div',
    { class: 'table' },
    h(
      'table',
      { 'aria-label': label },
      h('thead', null, h('tr', null, columns.map(head))),
      h('tbody', null, rows.map(line)),
    ),
  );
}

/** @typedef {{items: any[], total?: number, next?: any}} Slice `next` is the cursor of the page after, where there is one */

/**
 * @typedef {object} Paging
 * @property {(page: {offset: number, limit: number, cursor?: any}) => Promise<Slice | any[]>} load an array is the whole list
 * @property {unknown[]} [inputs] a change loads the first page
 * @property {unknown} [refresh] a change loads the same page again
 * @property {number} [pageSize]
 */

/** @param {Look & Paging} props */
export function PagedTable({ load, inputs = [], refresh, pageSize: limit = 25, ...look }) {
  const search = JSON.stringify(inputs);
  const [visited, setVisited] = useState({ search, cursors: /** @type {unknown[]} */ ([]) });
  const cursors = visited.search === search ? visited.cursors : [];

  const loaded = useLoaded(async () => {
    const offset = cursors.length * limit;
    const answer = await load({ offset, limit, cursor: cursors.at(-1) });
    const slice = Array.isArray(answer)
      ? { items: answer.slice(offset, offset + limit), total: answer.length }
      : answer;
    if (!slice.items.length && offset) setVisited({ search, cursors: cursors.slice(0, -1) });
    return { ...slice, offset, before: cursors };
  }, [search, cursors.length, refresh]);

  /** @param {Slice & {offset: number, before: unknown[]}} page */
  function draw({ items, total, next, offset, before }) {
    const end = offset + items.length;
    const more = Boolean(next) || end < (total ?? 0);
    /** @type {(name: 'previous' | 'next', possible: boolean, to: unknown[]) => ComponentChildren} */
    const turn = (name, possible, to) =>
      h(
        'button',
        {
          type: 'button',
          class: `small ${name}`,
          'aria-disabled': !possible,
          onClick: () => possible && setVisited({ search, cursors: to }),
        },
        words[name],
      );
    const range = `${number(offset + 1)}–${number(end)}`;
    return h(
      Fragment,
      null,
      h(Table, { ...look, rows: items }),
      (more || offset > 0) &&
        h(
          'div',
          { class: 'pager' },
          h('span', { role: 'status' }, total === undefined ? range : words.of(range, number(total))),
          turn('previous', offset > 0, before.slice(0, -1)),
          turn('next', more, [...before, next]),
        ),
    );
  }

  return h(Loaded, { of: loaded, draw });
}
