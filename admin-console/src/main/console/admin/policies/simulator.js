/** @import { Position } from '../routing/picked.js' */
/** @import { Decision } from '../routing/types.js' */
/** @import { Json } from './document.js' */
import { call } from '../../api.js';
import { worded } from '../../format.js';
import { Fragment, h, useLayoutEffect, useRef, useState } from '../../lib.js';
import { Field, Form, MapCanvas, Panel } from '../../ui.js';
import { Explanation, SERVICES } from '../routing/explanation.js';
import { markPicked, PlaceFields } from '../routing/picked.js';
import { words as routing } from '../routing/strings.js';
import { QUEUE_STATES } from './conditions.js';
import { words as policies } from './strings.js';
import { split } from './when.js';

const words = policies.simulator;
const names = (/** @type {string} */ name) => worded(policies.when.names, name);

/** @param {Json} values of the form */
const callOf = ({ service, media, at, lat, lon, languages, test, queue, state }) => ({
  service,
  test,
  media: [media],
  languages: split(languages, ','),
  at: at ? new Date(at).toISOString() : undefined,
  location: lat === undefined && lon === undefined ? undefined : { lat, lon },
  states: queue && state ? { [queue]: { queueState: state } } : undefined,
});

/** @param {{draft?: Json}} props */
export function Simulator({ draft }) {
  const [picked, onPick] = useState(/** @type {Position | undefined} */ (undefined));
  const [results, setResults] = useState(/** @type {{title: string, decision: Decision}[]} */ ([]));
  const shown = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => {
    if (results.length) shown.current?.scrollIntoView({ block: 'nearest' });
  }, [results]);

  /** @param {Json} values */
  async function simulate(values) {
    setResults([]);
    /** @type {(title: string, policy?: Json) => Promise<{title: string, decision: Decision}>} */
    const ask = async (title, policy) => ({
      title,
      decision: await call('POST', 'routing/explain', { call: callOf(values), policy }),
    });
    setResults(await Promise.all([...(draft ? [ask(words.draft, draft)] : []), ask(words.live)]));
  }
  const pair = (/** @type {import('preact').ComponentChildren[]} */ ...fields) =>
    h('div', { class: 'pair' }, ...fields);
  const states = QUEUE_STATES.map((state) => [state, worded(routing.states, state)]);

  return h(
    Fragment,
    null,
    h(
      'div',
      { class: 'simulator' },
      h(
        Panel,
        { title: words.call, hint: words.hint },
        h(
          Form,
          {
            submit: words.run,
            onSubmit: simulate,
            actions: h(Field, { name: 'test', type: 'checkbox', label: names('test') }),
          },
          h(PlaceFields, { picked }),
          pair(
            h(Field, { name: 'service', label: routing.service, options: SERVICES }),
            h(Field, { name: 'media', label: names('media'), options: Object.entries(policies.when.media) }),
          ),
          pair(
            h(Field, { name: 'at', label: words.time, type: 'datetime-local' }),
            h(Field, { name: 'languages', label: names('language'), placeholder: 'fr, de' }),
          ),
          pair(
            h(Field, { name: 'queue', label: policies.actions.destination, list: 'policy-queues' }),
            h(Field, { name: 'state', label: names('queueState'), options: [['', words.asNow], ...states] }),
          ),
        ),
      ),
      h(MapCanvas, {
        label: words.call,
        onPick,
        draw: (layer) => picked && markPicked(layer, picked),
        inputs: [picked],
      }),
    ),
    h(
      'div',
      { class: 'columns results', ref: shown, 'aria-live': 'polite' },
      results.map(({ title, decision }) => h(Panel, { title }, h(Explanation, { decision }))),
    ),
  );
}
