/** @import { Column } from '../../ui/table.js' */
/** @import { Queue } from './network.js' */
import { call, query } from '../../api.js';
import { date, dateTime, number, percent } from '../../format.js';
import { locale } from '../../i18n.js';
import { Fragment, h, useState } from '../../lib.js';
import { navigate } from '../../route.js';
import { strings } from '../../strings.js';
import { Field, Loaded, PagedTable, Panel, Placeholder } from '../../ui.js';
import { words as routing } from '../routing/strings.js';
import { Chart } from './chart.js';
import { roundedTop } from './scale.js';
import { words as overview } from './strings.js';
import { usePolled } from './use-polled.js';

/** @typedef {Record<string, number | undefined>} Sums */
/** @typedef {{unit: string, total: Sums, intervals: {start: string, figures: Sums}[], psaps: {psap: string, figures: Sums}[]}} Report */

const words = overview.figures;
const PERIODS = [1, 7, 30, 90, 365];
const HOUR_MS = 3_600_000;
const REFRESH_MS = 15_000;
const HOUR = new Intl.DateTimeFormat(locale, { timeStyle: 'short', hourCycle: 'h23' });
const DAY = new Intl.DateTimeFormat(locale, { day: 'numeric', month: 'short' });

const share = (/** @type {number | undefined} */ value) => (value === undefined ? '–' : percent(value, 1));

/** @type {Column[]} */
const COLUMNS = [
  { title: words.calls, cell: (/** @type {Sums} */ sums) => number(sums.calls ?? 0) },
  { title: words.within15, cell: (/** @type {Sums} */ sums) => share(sums.within15Share) },
  { title: words.within20, cell: (/** @type {Sums} */ sums) => share(sums.within20Share) },
  {
    title: words.mean,
    cell: (/** @type {Sums} */ { meanAnswerSeconds: mean }) => (mean === undefined ? '–' : `${number(mean, 1)} s`),
  },
  { title: words.abandoned, cell: (/** @type {Sums} */ sums) => share(sums.abandonedShare) },
  { title: words.defaultRouted, cell: (/** @type {Sums} */ sums) => share(sums.defaultRoutedShare) },
].map(({ title, cell }) => ({ title, kind: 'numeric', cell: (row) => cell(row.figures) }));

/** @type {(days: number, psap: string) => Promise<Report>} */
function load(days, psap) {
  const unit = days === 1 ? 'hour' : 'day';
  // The hour or day that is running is the last of them.
  const since = new Date(Date.now() - (days === 1 ? 23 : (days - 1) * 24) * HOUR_MS).toISOString();
  return call('GET', `statistics?${query({ since, unit, psap, zone: HOUR.resolvedOptions().timeZone })}`);
}

/** @param {{report: Report}} props */
function Charts({ report: { unit, total, intervals } }) {
  const times = intervals.map(({ start }) => (unit === 'hour' ? HOUR : DAY).format(new Date(start)));
  const values = (/** @type {string} */ name) => intervals.map(({ figures }) => figures[name]);
  const largest = (/** @type {string} */ name) => Math.max(...values(name).map((value) => value ?? 0));
  /** @type {(label: string, name: string) => import('./chart.js').Series} */
  const shares = (label, name) => ({ label, values: values(name), total: share(total[name]) });
  const format = (/** @type {number} */ value) => percent(value, 1);
  /** @type {(id: string, title: string) => import('preact').ComponentChildren} */
  const rate = (id, title) => {
    const top = roundedTop(Math.max(10, largest(`${id}Share`) * 100)) / 100;
    return h(Chart, { id, title, times, top, format, series: [shares(title, `${id}Share`)] });
  };
  return h(
    'div',
    { class: 'charts' },
    h(Chart, {
      id: 'calls',
      title: words.calls,
      times,
      top: roundedTop(largest('calls')),
      format: number,
      series: [{ label: words.calls, values: values('calls'), total: number(total.calls ?? 0) }],
    }),
    h(Chart, {
      id: 'answer',
      title: words.answer,
      times,
      top: 1,
      format,
      series: [shares(words.within15, 'within15Share'), shares(words.within20, 'within20Share')],
    }),
    rate('abandoned', words.abandoned),
    rate('defaultRouted', words.defaultRouted),
  );
}

/** @param {{queues: Queue[], params: URLSearchParams}} props */
export function Figures({ queues, params }) {
  const days = PERIODS.find((period) => period === Number(params.get('days'))) ?? 1;
  const psap = params.get('psap') ?? '';
  const view = params.get('view') ?? '';
  const [seen] = useState(() => new Set(/** @type {string[]} */ ([])));
  const loaded = usePolled(() => load(days, psap), [days, psap], REFRESH_MS);
  for (const one of [...queues.map(({ id }) => id), ...(loaded.value?.psaps.map((row) => row.psap) ?? []), psap]) {
    if (one) seen.add(one);
  }
  const nameOf = (/** @type {string} */ id) => queues.find((queue) => queue.id === id)?.name ?? (id || routing.noPsap);
  /** @type {(name: string, label: string, value: string, options: string[][]) => import('preact').ComponentChildren} */
  const choice = (name, label, value, options) =>
    h(Field, {
      name,
      label,
      value,
      options,
      onValue: (to) => navigate(['overview'], { days, psap, view, [name]: to }),
    });

  /** @param {Report} report */
  function draw(report) {
    if (!report.total.calls) return h(Placeholder, { title: words.none, hint: words.noneHint });
    const time = report.unit === 'hour' ? dateTime : date;
    return h(
      Fragment,
      null,
      view === 'table'
        ? h(PagedTable, {
            key: 'intervals',
            label: words.title,
            load: async () => report.intervals.toReversed(),
            inputs: [days, psap],
            refresh: report,
            pageSize: 12,
            rowKey: (row) => row.start,
            columns: [{ title: words.time, kind: 'nowrap', cell: (row) => time(row.start) }, ...COLUMNS],
          })
        : h(Charts, { report }),
      h(PagedTable, {
        key: 'psaps',
        label: words.byPsap,
        load: async () => report.psaps.toSorted((a, b) => (b.figures.calls ?? 0) - (a.figures.calls ?? 0)),
        inputs: [days, psap],
        refresh: report,
        pageSize: 10,
        rowKey: (row) => row.psap,
        columns: [{ title: routing.psap, cell: (row) => nameOf(row.psap) }, ...COLUMNS],
      }),
    );
  }

  return h(
    Panel,
    { title: words.title, hint: words.hint, class: 'figures' },
    h(
      'div',
      { class: 'toolbar' },
      choice(
        'days',
        words.period,
        String(days),
        PERIODS.map((period) => [String(period), period === 1 ? words.lastDay : words.lastDays(period)]),
      ),
      choice('psap', routing.psap, psap, [['', strings.session.allPsaps], ...[...seen].map((id) => [id, nameOf(id)])]),
      choice('view', words.view, view, [
        ['', words.charts],
        ['table', words.table],
      ]),
    ),
    h(Loaded, { of: loaded, draw }),
  );
}
