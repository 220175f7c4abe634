/** @import { Surroundings } from '../types.js' */
/** @import { Source } from '../desk/sources.js' */
import { api } from '../api.js';
import { isFix } from '../format.js';
import { h, useEffect, useLayoutEffect, useRef, useState } from '../lib.js';
import { strings } from '../desk/strings.js';
import { strings as common } from '../strings.js';
import { Notice } from '../widgets.js';
import { CallerMap } from './caller-map.js';

const words = strings.map;
const RETRY_MS = 5000;
/** Boundaries change during a shift. */
const REFRESH_MS = 300_000;

/** @param {{subject: string, sources: Source[], address?: Surroundings['address'], hidden: boolean}} props `subject` tells one caller from the next */
export function MapView({ subject, sources, address, hidden }) {
  const main = useRef(/** @type {HTMLDivElement | null} */ (null));
  const inset = useRef(/** @type {HTMLDivElement | null} */ (null));
  const map = useRef(/** @type {CallerMap | null} */ (null));
  const [failed, setFailed] = useState(false);
  const located = sources.filter(({ place }) => isFix(place));

  useLayoutEffect(() => {
    if (main.current && inset.current) map.current = new CallerMap(main.current, inset.current);
    return () => {
      map.current?.remove();
      map.current = null;
    };
  }, []);

  useEffect(() => {
    if (hidden) return undefined;
    let current = true;
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let timer;
    (async function load() {
      const setup = await api.map().catch(() => undefined);
      if (!current) return;
      if (setup) map.current?.setUp(setup);
      setFailed(!setup);
      timer = setTimeout(load, setup ? REFRESH_MS : RETRY_MS);
    })();
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [hidden]);

  useLayoutEffect(
    () => map.current?.show(subject, located),
    [subject, JSON.stringify(located.map(({ place, trail }) => [place, trail.length]))],
  );

  useLayoutEffect(() => map.current?.showAddress(address), [address?.lat, address?.lon]);

  return h(
    'div',
    { class: located.length ? 'map located' : 'map' },
    h('div', { class: 'map-main' }, h('div', { ref: main, role: 'application', 'aria-label': words.label })),
    h('div', { class: 'map-inset', 'aria-hidden': true }, h('div', { ref: inset })),
    h(
      'div',
      { class: 'map-actions' },
      located.length > 0 &&
        h('button', { title: words.toCallerLabel, onClick: () => map.current?.toCaller() }, words.toCaller),
      located.length > 1 &&
        h('button', { class: 'all-sources', onClick: () => map.current?.toSources() }, words.toSources),
      h('button', { onClick: () => map.current?.toAreas() }, words.toAreas),
    ),
    failed && h(Notice, { tone: 'warning' }, common.map.failed),
  );
}
