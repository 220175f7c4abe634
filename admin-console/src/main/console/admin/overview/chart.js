import { h } from '../../lib.js';
import { brokenLine } from './scale.js';
import { words } from './strings.js';

const WIDTH = 460;
const HEIGHT = 132;
const PLOT = { left: 44, top: 8, width: 404, height: 102 };
const TIME_MARKS = 5;
const MAX_DOTS = 60;

/** @typedef {{label: string, values: (number | undefined)[], total: string}} Series */

/**
 * Bars for one series, lines for several.
 * @param {{id: string, title: string, series: Series[], times: string[], top: number, format: (value: number) => string}} props
 */
export function Chart({ id, title, series, times, top, format }) {
  const slot = PLOT.width / times.length;
  const x = (/** @type {number} */ at) => PLOT.left + slot * (at + 0.5);
  const y = (/** @type {number} */ value) => PLOT.top + PLOT.height * (1 - value / top);
  const every = Math.ceil(times.length / TIME_MARKS);

  const rule = (/** @type {number} */ value) => [
    h('line', { class: 'rule', x1: PLOT.left, x2: PLOT.left + PLOT.width, y1: y(value), y2: y(value) }),
    h('text', { x: PLOT.left - 6, y: y(value) + 4, 'text-anchor': 'end' }, format(value)),
  ];
  const bars = (/** @type {Series} */ { values }) =>
    values.map((value, at) => {
      const width = Math.min(slot * 0.72, 28);
      return value ? h('rect', { x: x(at) - width / 2, width, y: y(value), height: y(0) - y(value), rx: 1.5 }) : null;
    });
  const line = (/** @type {Series} */ { values }) => {
    const points = values.map((value, at) =>
      value === undefined ? undefined : /** @type {[number, number]} */ ([x(at), y(value)]),
    );
    const isDrawn = (/** @type {number} */ at) => times.length <= MAX_DOTS || !(points[at - 1] || points[at + 1]);
    return [
      h('path', { d: brokenLine(points) }),
      points.map((point, at) => point && isDrawn(at) && h('circle', { cx: point[0], cy: point[1], r: 2.5 })),
    ];
  };
  /** @type {(time: string, at: number) => import('preact').ComponentChildren} */
  const reading = (time, at) => {
    const values = series.map(({ label, values: all }) => `${label}: ${all[at] === undefined ? '–' : format(all[at])}`);
    return h(
      'rect',
      { class: 'reading', x: x(at) - slot / 2, width: slot, y: PLOT.top, height: PLOT.height },
      h('title', null, [time, ...values].join('\n')),
    );
  };
  const several = series.length > 1;

  return h(
    'figure',
    { class: 'chart', 'data-chart': id },
    h(
      'figcaption',
      null,
      h('h3', null, title),
      series.map(({ label, total }, at) =>
        h(
          'p',
          { class: `series-${at}` },
          several && h('span', { class: 'key minor' }, label),
          h('strong', null, total),
        ),
      ),
    ),
    h(
      'svg',
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': `${title}. ${words.figures.chartHint}` },
      [0, top / 2, top].map(rule),
      times.map(
        (time, at) => at % every === 0 && h('text', { x: x(at), y: HEIGHT - 4, 'text-anchor': 'middle' }, time),
      ),
      series.map((one, at) => h('g', { class: `series-${at}` }, several ? line(one) : bars(one))).reverse(),
      times.map(reading),
    ),
  );
}
