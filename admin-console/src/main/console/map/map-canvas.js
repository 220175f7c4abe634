/** @import { ComponentChildren } from 'preact' */
/** @import { LayerGroup, Map as LeafletMap } from 'leaflet' */
import { api } from '../api.js';
import { h, L, useLayoutEffect, useRef, useState } from '../lib.js';
import { strings } from '../strings.js';
import { useLoaded } from '../use-loaded.js';
import { Notice } from '../widgets.js';
import { addAreas, addPlaces, addTiles, AT_ONCE, createMap, fit } from './base-map.js';

/**
 * @typedef {object} CanvasProps
 * @property {string} label
 * @property {boolean} [areas] whether to draw the live service areas, and to start with them in view
 * @property {(layer: LayerGroup, map: LeafletMap) => void} [draw] fills an emptied layer, again when `inputs` change
 * @property {unknown[]} [inputs]
 * @property {(place: {lat: number, lon: number}) => void} [onPick] by a click, or by Enter for the middle
 * @property {string} [class]
 * @property {ComponentChildren} [children] buttons
 */

/** @param {CanvasProps} props */
export function MapCanvas({ label, areas = true, draw, inputs = [], onPick, class: look = '', children }) {
  const element = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [map, setMap] = useState(/** @type {LeafletMap | undefined} */ (undefined));
  const { value: setup, error, reload } = useLoaded(api.map, []);
  const pick = useRef((/** @type {import('leaflet').LatLng} */ at) => void at);
  pick.current = (at) => void onPick?.({ lat: Number(at.lat.toFixed(6)), lon: Number(at.wrap().lng.toFixed(6)) });

  useLayoutEffect(() => {
    if (!element.current) return undefined;
    const made = createMap(element.current).on('click', ({ latlng }) => pick.current(latlng));
    const resizes = new ResizeObserver(() => made.invalidateSize(AT_ONCE));
    resizes.observe(element.current);
    setMap(made);
    return () => {
      resizes.disconnect();
      made.remove();
    };
  }, []);

  useLayoutEffect(() => {
    if (!map || !setup) return;
    if (setup.tiles) addTiles(map, setup.tiles);
    else addPlaces(map, setup.places);
    const bounds = (areas ? addAreas(map, setup.areas) : L.geoJSON(setup.areas)).getBounds();
    // Unless `draw` or the user has chosen a view.
    if (map.getZoom() === 1) fit(map, bounds);
  }, [map, setup]);

  useLayoutEffect(() => {
    if (!map) return undefined;
    const layer = L.layerGroup().addTo(map);
    draw?.(layer, map);
    return () => void layer.remove();
  }, [map, ...inputs]);

  const onKeyDown = (/** @type {KeyboardEvent} */ { key, target }) =>
    key === 'Enter' && target === element.current && map && pick.current(map.getCenter());
  return h(
    'div',
    { class: `map map-canvas ${onPick ? 'picking' : ''} ${look}` },
    h(
      'div',
      { class: 'map-main' },
      h('div', {
        ref: element,
        role: 'application',
        'aria-label': onPick ? `${label}. ${strings.map.pickHint}` : label,
        onKeyDown,
      }),
    ),
    h('div', { class: 'map-actions' }, children),
    error && h(Notice, { tone: 'warning' }, strings.map.failed, h('button', { onClick: reload }, strings.tryAgain)),
  );
}
