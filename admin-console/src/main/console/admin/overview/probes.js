/** @import { Tone } from '../../widgets.js' */
import { call, causeOf } from '../../api.js';
import { number, timeOfDay, worded } from '../../format.js';
import { h } from '../../lib.js';
import { Badge, PagedTable, Panel, toast } from '../../ui.js';
import { words as overview } from './strings.js';

/** @typedef {{psap: string, medium: string, outcome: string, detail: string, passedAt?: string, answerMs?: number}} Result */

const words = overview.probes;

/** @type {Record<string, Tone>} */
const TONES = { passed: 'good', diverted: 'warning', busy: 'warning', failed: 'danger' };

/** @param {{state: string, results: Result[], mayRun: boolean, onChange: () => void}} props */
export function Probes({ state, results, mayRun, onChange }) {
  const run = () => call('POST', 'probes').then(onChange, (error) => toast(causeOf(error), 'danger'));
  return h(
    Panel,
    {
      title: words.title,
      hint: worded(words.states, state),
      class: 'probes',
      actions:
        mayRun &&
        h('button', { class: 'small', disabled: state !== 'waiting' && state !== 'off', onClick: run }, words.run),
    },
    results.length > 0 &&
      h(PagedTable, {
        label: words.title,
        load: async () => results,
        refresh: results,
        pageSize: 10,
        rowKey: (result) => `${result.psap} ${result.medium}`,
        columns: [
          { title: words.psap, cell: (result) => result.psap },
          { title: words.medium, kind: 'nowrap', cell: (result) => worded(words.media, result.medium) },
          {
            title: words.outcome,
            cell: ({ outcome, detail }) => [
              h(Badge, { tone: TONES[outcome] }, worded(words.outcomes, outcome)),
              detail && h('span', { class: 'minor', lang: 'en' }, ` ${detail}`),
            ],
          },
          {
            title: words.answer,
            kind: 'numeric',
            cell: ({ answerMs }) => (answerMs === undefined ? '–' : `${number(answerMs)} ms`),
          },
          { title: words.passedAt, kind: 'numeric', cell: ({ passedAt }) => (passedAt ? timeOfDay(passedAt) : '–') },
        ],
      }),
  );
}
