/** @import { Map as LeafletMap, LayerGroup } from 'leaflet' */
import { h, L } from '../../lib.js';
import { Field } from '../../ui.js';
import { words } from './strings.js';

/** @typedef {{lat: number, lon: number}} Position */

/** @type {(on: LeafletMap | LayerGroup, place: Position) => import('leaflet').Layer} */
export const markPicked = (on, { lat, lon }) =>
  L.circleMarker([lat, lon], { radius: 7, className: 'picked', interactive: false }).addTo(on);

/**
 * For a form: `lat` and `lon`, which a click on the map fills in.
 * @param {{picked?: Position, required?: boolean}} props
 */
export function PlaceFields({ picked, required }) {
  const field = { type: 'number', step: 'any', required };
  return h(
    'div',
    { class: 'pair' },
    h(Field, {
      ...field,
      key: `lat ${picked?.lat}`,
      name: 'lat',
      label: words.latitude,
      min: -90,
      max: 90,
      initial: picked?.lat,
    }),
    h(Field, {
      ...field,
      key: `lon ${picked?.lon}`,
      name: 'lon',
      label: words.longitude,
      min: -180,
      max: 180,
      initial: picked?.lon,
    }),
  );
}
