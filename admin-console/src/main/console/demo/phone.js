/** @import { Session } from '../types.js' */
import { call, causeOf, statusOf } from '../api.js';
import { serviceName, worded } from '../format.js';
import { language } from '../i18n.js';
import { Fragment, h, L, useEffect, useLayoutEffect, useRef, useState } from '../lib.js';
import { Field, Form, MapCanvas, Notice } from '../ui.js';
import { words } from './strings.js';

const POLL_MS = 500;
const SERVICES = ['', '.police', '.fire', '.ambulance'].map((suffix) => `urn:service:sos${suffix}`);
/** @type {Record<string, Spot>} where the caller stands at first: in the area of the user's own PSAP */
const HOMES = { zurich: { lat: 47.372, lon: 8.543 }, geneva: { lat: 46.201, lon: 6.147 } };
const BERN = { lat: 46.951, lon: 7.439 };

/** @typedef {{lat: number, lon: number}} Spot */

/**
 * @typedef {object} Caller
 * @property {string} id
 * @property {{id?: string, name: string}} [psap]
 * @property {boolean} typing
 * @property {string} [ended]
 * @property {{fromCaller: boolean, text: string, status?: string}[]} lines
 */

/** @param {{session: Session}} props */
export function Phone({ session }) {
  const [place, setPlace] = useState(
    /** @type {Spot} */ (
      JSON.parse(sessionStorage.getItem('demo-place') ?? 'null') ?? HOMES[session.psap?.id ?? ''] ?? BERN
    ),
  );
  const [id, setId] = useState(sessionStorage.getItem('demo-caller') ?? '');
  const [caller, setCaller] = useState(/** @type {Caller | undefined} */ (undefined));
  const [error, setError] = useState('');
  const path = `demo/callers/${id}`;
  const open = Boolean(id) && !caller?.ended;

  useEffect(() => sessionStorage.setItem('demo-place', JSON.stringify(place)), [place]);
  useEffect(() => {
    sessionStorage.setItem('demo-caller', id);
    setError('');
    if (!id) setCaller(undefined);
    if (!open) return undefined;
    let current = true;
    (async () => {
      while (current) {
        await call('GET', path).then(
          (state) => current && setCaller(state),
          (failure) => statusOf(failure) === 404 && setId(''),
        );
        await new Promise((done) => setTimeout(done, POLL_MS));
      }
    })();
    return () => void (current = false);
  }, [id, open]);

  /** @type {(method: string, route: string, body?: object) => Promise<boolean>} */
  const act = (method, route, body) =>
    call(method, path + route, body).then(
      () => (setError(''), true),
      (failure) => (setError(causeOf(failure)), false),
    );

  /** @param {Spot} spot */
  function onPick(spot) {
    setPlace(spot);
    if (open) void act('PUT', '/location', spot);
  }

  /** @param {Record<string, any>} values */
  async function start({ service, first, located }) {
    setId((await call('POST', 'demo/callers', { service, text: first, language, ...(located && place) })).id);
  }

  const draw = (/** @type {import('leaflet').LayerGroup} */ layer) =>
    void L.circleMarker([place.lat, place.lon], { className: 'caller-dot', radius: 7, interactive: false }).addTo(
      layer,
    );
  return h(
    Fragment,
    null,
    h(MapCanvas, { label: words.map, draw, inputs: [place], onPick }),
    h('p', { class: 'minor' }, open ? words.move : words.pick),
    id
      ? h(Screen, { session, caller, error, act, again: () => setId('') })
      : h(
          Form,
          { submit: words.start, onSubmit: start },
          h(Field, { name: 'located', type: 'checkbox', label: words.located, initial: true }),
          h(Field, { name: 'service', label: words.service, options: SERVICES.map((urn) => [urn, serviceName(urn)]) }),
          h(Field, {
            name: 'first',
            type: 'textarea',
            rows: 2,
            label: words.first,
            initial: words.example,
            required: true,
          }),
        ),
  );
}

/** @param {{session: Session, caller?: Caller, error: string, act: (method: string, route: string, body?: object) => Promise<boolean>, again: () => void}} props */
function Screen({ session, caller, error, act, again }) {
  const log = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [text, setText] = useState('');
  const { psap, lines = [], typing, ended } = caller ?? {};
  useLayoutEffect(() => log.current?.scrollTo(0, log.current.scrollHeight), [lines.length, typing, ended]);

  /** @param {Event} event */
  async function onSubmit(event) {
    event.preventDefault();
    if (!text.trim()) return;
    setText('');
    if (!(await act('POST', '/messages', { text }))) setText(text);
  }

  return h(
    'div',
    { class: 'phone' },
    h(
      'div',
      { class: 'panel-header' },
      h('h3', null, psap?.name ?? (ended ? '' : words.connecting)),
      h(
        'button',
        { class: 'small hang-up', onClick: ended ? again : () => act('DELETE', '') },
        ended ? words.again : words.hangUp,
      ),
    ),
    !ended && psap && session.psap && psap.id !== session.psap.id && h(Notice, { tone: 'info' }, words.elsewhere),
    h(
      'div',
      { ref: log, role: 'log', 'aria-label': words.transcript, tabIndex: 0 },
      lines.map((line) =>
        h(
          'p',
          { class: line.fromCaller ? 'said' : 'heard', dir: 'auto' },
          line.text,
          line.fromCaller && line.status === 'read' && h('span', { class: 'minor' }, words.read),
        ),
      ),
      typing && h('p', { class: 'minor' }, words.typing),
      ended && h('p', { class: 'minor' }, worded(words.ended, ended)),
    ),
    error && h(Notice, { tone: 'danger' }, error),
    !ended &&
      h(
        'form',
        { onSubmit },
        h('input', {
          name: 'caller-text',
          autocomplete: 'off',
          value: text,
          placeholder: words.message,
          'aria-label': words.message,
          onInput: (/** @type {Event} */ { target }) => setText(/** @type {HTMLInputElement} */ (target).value),
        }),
        h('button', { class: 'small primary' }, words.send),
      ),
  );
}
