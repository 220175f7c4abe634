/** @import { Map as LeafletMap } from 'leaflet' */
/** @import { MapSetup } from '../types.js' */
import { L } from '../lib.js';
import { strings } from '../strings.js';
import { addGraticule } from './graticule.js';
import { textElement } from './text-element.js';

/** With more areas than this, names show on hover only. */
const MAX_LABELLED_AREAS = 30;
const MAIN_PLACES = 3;
const ALL_PLACES_FROM_ZOOM = 7.5;

export const AT_ONCE = { animate: false };
export const BARE = { zoomControl: false, attributionControl: false, zoomSnap: 0.25, trackResize: false };

/**
 * A map that needs no tiles: it has a scale and a graticule.
 * @param {HTMLElement} element
 */
export function createMap(element) {
  const map = L.map(element, { ...BARE, maxZoom: 19, zoomAnimation: false }).setView([0, 0], 1);
  L.control.zoom({ zoomInTitle: strings.map.zoomIn, zoomOutTitle: strings.map.zoomOut }).addTo(map);
  L.control.scale({ imperial: false, position: 'bottomright' }).addTo(map);
  // Below all else, whichever is drawn first.
  map.createPane('areas').style.zIndex = '300';
  map.createPane('area-names').style.zIndex = '360';
  addGraticule(map);
  return map;
}

/** @type {(map: LeafletMap, tiles: NonNullable<MapSetup['tiles']>) => void} */
export function addTiles(map, tiles) {
  L.tileLayer(tiles.url, { maxZoom: 19 }).addTo(map);
  const credit = new L.Control({ position: 'bottomright' });
  credit.onAdd = () => textElement(tiles.attribution ?? '', 'leaflet-control-attribution');
  credit.addTo(map);
  map.getContainer().classList.add('tiled');
}

/**
 * Service areas, each under its `name`.
 * @type {(map: LeafletMap, areas: MapSetup['areas']) => import('leaflet').GeoJSON}
 */
export function addAreas(map, areas) {
  const permanent = areas.features.length <= MAX_LABELLED_AREAS;
  const labelled = new Set();
  return L.geoJSON(areas, {
    pane: 'areas',
    style: { className: 'area' },
    interactive: !permanent,
    onEachFeature({ properties }, area) {
      const name = String(properties?.name ?? '');
      // One PSAP often has the same area for several services.
      if (permanent && labelled.has(name)) return;
      labelled.add(name);
      const placing = permanent
        ? { permanent, direction: /** @type {const} */ ('center'), className: 'area-name', pane: 'area-names' }
        : { sticky: true };
      area.bindTooltip(textElement(name), placing);
    },
  }).addTo(map);
}

/** @type {(at: {lat: number, lon: number}, name: string, look?: string) => import('leaflet').Marker} */
export function placeMarker({ lat, lon }, name, look = '') {
  const icon = L.divIcon({ html: textElement(name), className: `place ${look}`, iconSize: [5, 5] });
  return L.marker([lat, lon], { icon, pane: 'area-names', interactive: false, keyboard: false });
}

/**
 * Towns, shown once there is room for their names. A map without the areas' names has room for the first few sooner.
 * @type {(map: LeafletMap, places: MapSetup['places']) => void}
 */
export function addPlaces(map, places = []) {
  places.forEach((place, index) => placeMarker(place, place.name, index < MAIN_PLACES ? '' : 'lesser').addTo(map));
  const follow = () => map.getContainer().classList.toggle('far', map.getZoom() < ALL_PLACES_FROM_ZOOM);
  map.on('zoomend', follow);
  follow();
}

/** @type {(map: LeafletMap, bounds: import('leaflet').LatLngBounds, margin?: number) => void} */
export function fit(map, bounds, margin = 24) {
  if (bounds.isValid() && map.getSize().x > 0) map.fitBounds(bounds, { ...AT_ONCE, padding: [margin, margin] });
}
