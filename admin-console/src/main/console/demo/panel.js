/** @import { Session } from '../types.js' */
import { call, causeOf } from '../api.js';
import { timeOfDay } from '../format.js';
import { h, useEffect } from '../lib.js';
import { Field, stylesheet, toast, useLoaded } from '../ui.js';
import { Phone } from './phone.js';
import { words } from './strings.js';
import { strings } from '../strings.js';

await stylesheet('demo.css', import.meta.url);

const POLL_MS = 5000;

/**
 * The demo's caller, and its switch for simulated traffic.
 * @param {{session: Session, onClose: () => void}} props
 */
export const DemoPanel = ({ session, onClose }) =>
  h(
    'aside',
    { class: 'demo', 'aria-label': words.title },
    h(
      'div',
      { class: 'panel-header' },
      h('div', null, h('h2', null, words.title), h('p', { class: 'minor' }, words.hint)),
      h('button', { class: 'small', 'aria-label': strings.close, onClick: onClose }, '×'),
    ),
    h(Phone, { session }),
    h(TrafficSwitch, null),
  );

function TrafficSwitch() {
  const { value: traffic, take, reload } = useLoaded(() => call('GET', 'demo/traffic'), []);
  useEffect(() => {
    const timer = setInterval(reload, POLL_MS);
    return () => clearInterval(timer);
  }, []);
  const onValue = (/** @type {boolean} */ on) =>
    call('PUT', 'demo/traffic', { on }).then(
      (state) => take(Promise.resolve(state)),
      (error) => (toast(causeOf(error), 'danger'), reload()),
    );
  return h(
    'div',
    { class: traffic?.on ? 'traffic warning' : 'traffic' },
    h(Field, {
      name: 'traffic',
      type: 'checkbox',
      role: 'switch',
      label: words.traffic,
      hint: traffic?.on ? words.trafficOn(timeOfDay(traffic.until)) : words.trafficOff,
      value: Boolean(traffic?.on),
      onValue,
    }),
  );
}
