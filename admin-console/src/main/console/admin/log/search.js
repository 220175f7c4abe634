/** @import { PageProps } from '../../types.js' */
/** @import { Line } from './types.js' */
import { call, query } from '../../api.js';
import { callerName, dateTime, dotted, serviceName, worded } from '../../format.js';
import { Fragment, h, useState } from '../../lib.js';
import { href, navigate } from '../../route.js';
import { strings } from '../../strings.js';
import { Field, Form, PagedTable, PageHeader, Panel, useLoaded } from '../../ui.js';
import { SERVICES } from '../routing/explanation.js';
import { words as routing } from '../routing/strings.js';
import { STAY_COLUMNS } from './columns.js';
import { DownloadButton } from './download.js';
import { words } from './strings.js';

const FILTERS = ['caller', 'callId', 'since', 'until', 'psap', 'service', 'step', 'outcome', 'test'];
const YEAR_MS = 365 * 86_400_000;
const SEARCH_TIMEOUT_MS = 25_000;

/** For the way back from a call. */
export let lastSearch = href(['log']);

/** The form has the user's wall clock, and the API wants an offset. */
function moment(/** @type {string} */ local) {
  const time = new Date(local);
  return Number.isNaN(time.getTime()) ? local : time.toISOString();
}

/** @returns {Promise<string[][]>} the PSAPs that have had calls */
async function knownPsaps() {
  const since = new Date(Date.now() - YEAR_MS).toISOString();
  const { psaps } = await call('GET', `statistics?${query({ since })}`);
  return psaps.flatMap((/** @type {{psap: string}} */ { psap }) => (psap ? [[psap, psap]] : []));
}

/** @param {{filters: Record<string, string>, onSearch: (filters: Record<string, string>) => void}} props */
function Filters({ filters, onSearch }) {
  const psaps = useLoaded(knownPsaps, []).value ?? [];
  /** @type {(name: string, label: string, more?: object) => import('preact').ComponentChildren} */
  const field = (name, label, more) => h(Field, { name, label, initial: filters[name], ...more });
  /** @type {(name: string, label: string, known: string[][], any?: string) => import('preact').ComponentChildren} */
  const choice = (name, label, known, any = words.any) => {
    const chosen = filters[name];
    const all = [['', any], ...(chosen ? [[chosen, chosen]] : []), ...known];
    return field(name, label, { options: [...new Map(all.map(([value, text]) => [value, text]))] });
  };
  return h(
    Form,
    {
      submit: strings.search,
      onSubmit: onSearch,
      actions: h('a', { class: 'button', href: href(['log']) }, words.reset),
    },
    h(
      'div',
      { class: 'filters' },
      field('caller', words.caller, { placeholder: words.callerHint }),
      field('callId', words.callId, { placeholder: 'urn:emergency:uid:callid:…' }),
      field('since', words.since, { type: 'datetime-local' }),
      field('until', words.until, { type: 'datetime-local' }),
    ),
    h(
      'div',
      { class: 'filters choices' },
      choice('psap', routing.psap, psaps),
      choice('service', routing.service, SERVICES),
      choice('step', words.step, Object.entries(routing.steps)),
      choice('outcome', words.outcome, Object.entries(words.outcomes)),
      choice(
        'test',
        words.tests,
        [
          ['true', words.onlyTests],
          ['any', words.withTests],
        ],
        words.withoutTests,
      ),
    ),
  );
}

/** @param {Line} line */
const who = ({ caller, channel, service, test }) => [
  h('bdi', { class: 'caller' }, callerName(caller)),
  h(
    'p',
    { class: 'minor' },
    dotted([
      test && words.test,
      worded(words.channels, channel),
      serviceName(service),
      caller.name?.trim() && callerName({ ...caller, name: '' }),
    ]),
  ),
];

/** @param {PageProps} props */
export function SearchPage({ params }) {
  const [round, setRound] = useState(0);
  const filters = Object.fromEntries(FILTERS.map((name) => [name, params.get(name) ?? '']));
  const asked = { ...filters, since: moment(filters.since ?? ''), until: moment(filters.until ?? '') };
  lastSearch = href(['log'], filters);

  /** @param {Record<string, string>} next */
  function onSearch(next) {
    if (href(['log'], next) === lastSearch) setRound(round + 1);
    else navigate(['log'], next);
  }
  /** @type {(format: string, label: string) => import('preact').ComponentChildren} */
  const exported = (format, label) =>
    h(DownloadButton, { label, path: `call-log/export?${query({ ...asked, format })}`, name: `call-log.${format}` });

  return h(
    Fragment,
    null,
    h(
      PageHeader,
      { title: worded(strings.pages, 'log'), hint: words.hint },
      exported('csv', words.exportCsv),
      exported('json', words.exportJson),
    ),
    h(Panel, { class: 'search' }, h(Filters, { key: lastSearch, filters, onSearch })),
    h(PagedTable, {
      key: `${lastSearch} ${round}`,
      label: worded(strings.pages, 'log'),
      load: ({ limit, cursor }) =>
        call('GET', `call-log?${query({ ...asked, limit, after: cursor })}`, undefined, SEARCH_TIMEOUT_MS),
      empty: { title: words.empty, hint: words.emptyHint },
      columns: [
        {
          title: words.time,
          kind: 'nowrap',
          cell: (line) => h('a', { href: href(['log', line.id]) }, dateTime(line.at)),
        },
        { title: words.caller, cell: who },
        ...STAY_COLUMNS,
      ],
    }),
  );
}
