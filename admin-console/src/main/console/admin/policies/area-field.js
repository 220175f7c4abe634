/** @import { Json } from './document.js' */
import { Fragment, h, L, useState } from '../../lib.js';
import { fit } from '../../map/base-map.js';
import { Field, MapCanvas } from '../../ui.js';
import { markPicked } from '../routing/picked.js';
import { words } from './strings.js';

/**
 * The geometry in a text, which may be a whole Feature; nothing unless it encloses something.
 * @type {(text: string) => Json | undefined}
 */
export function areaOf(text) {
  try {
    const parsed = JSON.parse(text);
    const { type, coordinates } = parsed.features?.[0].geometry ?? parsed.geometry ?? parsed;
    const ring = { Polygon: coordinates[0], MultiPolygon: coordinates[0][0] }[/** @type {string} */ (type)];
    const drawable =
      ring.length > 3 &&
      L.geoJSON(/** @type {any} */ ({ type, coordinates }))
        .getBounds()
        .isValid();
    return drawable ? { type, coordinates } : undefined;
  } catch {
    return undefined;
  }
}

/**
 * An outline that is clicked together on a map, or pasted. Its field is `value`.
 * @param {{initial?: Json}} props
 */
export function AreaField({ initial }) {
  const [{ text, corners }, set] = useState({
    text: JSON.stringify(initial) ?? '',
    corners: /** @type {[number, number][]} */ ([]),
  });
  /** @param {{lat: number, lon: number}} place */
  function onPick({ lat, lon }) {
    /** @type {[number, number][]} */
    const all = [...corners, [lon, lat]];
    set({ corners: all, text: JSON.stringify({ type: 'Polygon', coordinates: [[...all, all[0]]] }) });
  }
  /** @type {(layer: import('leaflet').LayerGroup, map: import('leaflet').Map) => void} */
  function draw(layer, map) {
    const area = areaOf(text);
    const drawn =
      area && L.geoJSON(/** @type {any} */ (area), { style: { className: 'drawn' }, interactive: false }).addTo(layer);
    if (drawn && !corners.length) fit(map, drawn.getBounds());
    for (const [lon, lat] of corners) markPicked(layer, { lat, lon });
  }
  return h(
    Fragment,
    null,
    h(MapCanvas, { label: words.lists.outline, draw, inputs: [text], onPick }),
    h(Field, {
      name: 'value',
      type: 'textarea',
      rows: 2,
      class: 'mono',
      label: words.lists.outline,
      hint: words.lists.outlineHint,
      value: text,
      onValue: (typed) => set({ text: typed, corners: [] }),
    }),
  );
}
