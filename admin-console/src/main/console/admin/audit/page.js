/** @import { PageProps } from '../../types.js' */
/** @import { Column } from '../../ui/table.js' */
import { call, query } from '../../api.js';
import { dateTime, worded } from '../../format.js';
import { Fragment, h, useState } from '../../lib.js';
import { href, navigate } from '../../route.js';
import { strings } from '../../strings.js';
import { Badge, Field, PagedTable, PageHeader, stylesheet, Tabs } from '../../ui.js';
import { words } from './strings.js';

await stylesheet('audit.css', import.meta.url);

/** @type {Record<string, import('../../widgets.js').Tone>} */
const TONES = { change: 'info', refusal: 'warning' };

/**
 * The pages that routes belong to, where the two are named differently.
 * @type {Record<string, string>}
 */
const PAGE_OF = { 'call-log': 'log', 'canned-phrases': 'phrases', policy: 'policies', 'location-reads': 'audit' };

/** @param {string | undefined} text */
const minor = (text) => text && h('span', { class: 'minor' }, text);

/** @param {{action: string}} entry */
function what({ action }) {
  const area = /\/api\/v1\/([^/]+)/.exec(action)?.[1] ?? action;
  const name = words.areas[area] ?? strings.pages[PAGE_OF[area] ?? area];
  return name ? [name, area !== action && minor(action.replace('/api/v1/', ''))] : action;
}

/** @type {Column} */
const WHEN = { title: words.when, kind: 'nowrap', cell: ({ at }) => dateTime(at) };

/**
 * @typedef {object} Log
 * @property {string} label
 * @property {string} route
 * @property {import('../../ui/form.js').FieldProps[]} filters
 * @property {Column[]} columns
 */

/** @type {Log} */
const ACTIONS = {
  label: words.actions,
  route: 'audit',
  filters: [
    { name: 'user', label: words.who },
    { name: 'kind', label: words.kind, options: [['', words.all], ...Object.entries(words.kinds)] },
    { name: 'subject', label: words.subject },
    { name: 'q', label: words.text },
    { name: 'from', label: words.from, type: 'date' },
    { name: 'until', label: words.until, type: 'date' },
  ],
  columns: [
    WHEN,
    { title: words.who, kind: 'nowrap', cell: ({ user, address }) => [user, minor(address)] },
    {
      title: words.kind,
      cell: ({ kind, status }) =>
        kind !== 'refusal' && status >= 400
          ? h(Badge, { tone: 'danger' }, words.failed)
          : h(Badge, { tone: TONES[kind] }, worded(words.kinds, kind)),
    },
    { title: words.what, cell: what },
    {
      title: words.subject,
      cell: ({ subject, detail }) => [
        subject && h('a', { href: href(['audit'], { subject }) }, subject),
        minor(detail),
      ],
    },
  ],
};

/** @type {Log} */
const READS = {
  label: words.reads,
  route: 'location-reads',
  filters: [
    { name: 'reader', label: words.who },
    { name: 'device', label: words.device },
  ],
  columns: [
    WHEN,
    { title: words.who, cell: ({ reader }) => reader },
    { title: words.device, cell: ({ device }) => device ?? '–' },
    { title: words.askedBy, cell: ({ askedBy }) => worded(words.ways, askedBy) },
    { title: words.outcome, cell: ({ outcome }) => worded(words.outcomes, outcome) },
    { title: words.server, cell: ({ server }) => server ?? '–' },
  ],
};

/**
 * The moment at which a day begins here, or so many days later.
 * @type {(day: string | undefined, later: number) => string | undefined}
 */
function midnight(day, later) {
  const time = new Date(`${day}T00:00`);
  time.setDate(time.getDate() + later);
  return Number.isNaN(time.getTime()) ? undefined : time.toISOString();
}

/** @param {{log: Log, path: string[], given: Record<string, string>}} props */
function Search({ log: { label, route, filters, columns }, path, given }) {
  const [round, setRound] = useState(0);

  /** @param {Event} event */
  function onSubmit(event) {
    event.preventDefault();
    const typed = [...new FormData(/** @type {HTMLFormElement} */ (event.target))];
    const next = Object.fromEntries(typed.map(([name, value]) => [name, /** @type {string} */ (value).trim()]));
    if (query(next) === query(given)) setRound(round + 1);
    else navigate(path, next);
  }

  /** @param {{limit: number, cursor?: number}} page */
  async function load({ limit, cursor }) {
    const times = { from: midnight(given.from, 0), until: midnight(given.until, 1) };
    /** @type {{id: number}[]} */
    const found = await call('GET', `${route}?${query({ ...given, ...times, before: cursor, limit: limit + 1 })}`);
    return { items: found.slice(0, limit), next: found.length > limit ? found[limit - 1]?.id : undefined };
  }

  return h(
    Fragment,
    null,
    h(
      'form',
      { class: 'toolbar', role: 'search', onSubmit },
      filters.map((filter) =>
        h(Field, { ...filter, key: filter.name + given[filter.name], initial: given[filter.name] }),
      ),
      h('button', { class: 'primary' }, strings.search),
      query(given) && h('a', { class: 'button', href: href(path) }, words.clear),
    ),
    h(PagedTable, {
      label,
      columns,
      load,
      inputs: [given, round],
      empty: { title: words.empty, hint: words.emptyHint },
    }),
  );
}

/** @param {PageProps} props */
export function AuditPage({ path, params }) {
  const log = path[0] === READS.route ? READS : ACTIONS;
  const title = worded(strings.pages, 'audit');
  const pathOf = (/** @type {string} */ route) => (route === ACTIONS.route ? ['audit'] : ['audit', route]);
  const given = Object.fromEntries(log.filters.map(({ name }) => [name, params.get(name) ?? '']));
  return h(
    Fragment,
    null,
    h(PageHeader, { title, hint: words.hint }),
    h(
      Tabs,
      {
        label: title,
        tabs: [ACTIONS, READS].map(({ route, label }) => ({ id: route, label })),
        current: log.route,
        onSelect: (route) => navigate(pathOf(route)),
      },
      h(Search, { key: log.route, log, path: pathOf(log.route), given }),
    ),
  );
}
