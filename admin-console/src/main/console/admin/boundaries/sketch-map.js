/** @import { LayerGroup, Map as LeafletMap } from 'leaflet' */
/** @import { Position } from '../routing/picked.js' */
/** @import { Area, Changes, Outline, Sketch, Spot, Warning } from './types.js' */
import { dotted, serviceName, worded } from '../../format.js';
import { h, L, useLayoutEffect, useRef, useState } from '../../lib.js';
import { AT_ONCE, fit } from '../../map/base-map.js';
import { textElement } from '../../map/text-element.js';
import { MapCanvas } from '../../ui.js';
import { markPicked } from '../routing/picked.js';
import { words } from './strings.js';

/** With more areas than this, names would collide, and show on hover only. */
const MAX_LABELLED = 12;
const SPOT_ZOOM = 13;

/** @type {(coordinates: Outline, className: string, pane?: string) => import('leaflet').GeoJSON} */
const shape = (coordinates, className, pane = 'overlayPane') =>
  L.geoJSON(/** @type {import('geojson').MultiPolygon} */ ({ type: 'MultiPolygon', coordinates }), {
    pane,
    style: { className },
  });

/** @param {Pick<Area, 'service' | 'name'>} area */
const keyOf = ({ service, name }) => `${service} ${name}`;

/** @typedef {{sketch?: Sketch, before?: Sketch, changes?: Changes, warnings?: Warning[]}} Drawing */

/** @type {(layer: LayerGroup, drawing: Drawing) => import('leaflet').LatLngBounds} */
function drawAreas(layer, { sketch, before, changes }) {
  const bounds = L.latLngBounds([]);
  const changed = new Set(changes?.boundaries.map(keyOf));
  const areas = sketch?.areas ?? [];
  const unlabelled = new Set(areas.length > MAX_LABELLED ? [] : areas.map(({ name }) => name));
  for (const area of areas) {
    const drawn = shape(area.outline, changed.has(keyOf(area)) ? 'area changed' : 'area', 'areas').addTo(layer);
    drawn.bindTooltip(textElement(dotted([area.name, serviceName(area.service), area.uri])), { sticky: true });
    bounds.extend(drawn.getBounds());
    if (unlabelled.delete(area.name)) {
      L.tooltip({ permanent: true, direction: 'center', className: 'area-name', pane: 'area-names' })
        .setLatLng(drawn.getBounds().getCenter())
        .setContent(textElement(area.name))
        .addTo(layer);
    }
  }
  for (const area of before?.areas.filter((one) => changed.has(keyOf(one))) ?? []) {
    bounds.extend(shape(area.outline, 'before').addTo(layer).getBounds());
  }
  for (const [lon, lat] of sketch?.addresses ?? []) {
    L.circleMarker([lat, lon], { radius: 2, className: 'address', interactive: false }).addTo(layer);
    bounds.extend([lat, lon]);
  }
  return bounds;
}

/** @type {(layer: LayerGroup, warnings: Warning[]) => void} */
function drawFlaws(layer, warnings) {
  for (const { kind, outline, lat, lon } of warnings) {
    if (outline && lat !== undefined && lon !== undefined) {
      // Most are too thin to be seen without a ring.
      for (const drawn of [
        shape(outline, kind),
        L.circleMarker([lat, lon], { radius: 9, className: `ring ${kind}` }),
      ]) {
        drawn.bindTooltip(textElement(worded(words.warnings.kinds, kind))).addTo(layer);
      }
    }
  }
}

/** @param {Drawing} drawing */
function Legend({ sketch, before, changes, warnings = [] }) {
  const changed = Boolean(changes?.boundaries.length);
  const keys = [
    sketch && ['area', words.legend.area],
    changed && ['changed', words.legend.changed],
    changed && before && ['before', words.legend.before],
    ...['gap', 'overlap'].map(
      (name) => warnings.some(({ kind }) => kind === name) && [name, words.warnings.kinds[name]],
    ),
  ];
  return h(
    'ul',
    { class: 'legend' },
    keys.map(
      (key) =>
        key &&
        h(
          'li',
          null,
          h(
            'svg',
            { width: 18, height: 12, 'aria-hidden': true },
            h('rect', { class: key[0], x: 1, y: 1, width: 16, height: 10 }),
          ),
          key[1],
        ),
    ),
    sketch?.complete === false && h('li', null, words.partial),
  );
}

/**
 * The live boundaries or, with a drawing, one version with its changes and flaws.
 * @param {{drawing?: Drawing, spot?: Spot, picked?: Position, onPick?: (place: Position) => void}} props
 */
export function SketchMap({ drawing, spot, picked, onPick }) {
  const [map, setMap] = useState(/** @type {LeafletMap | undefined} */ (undefined));
  const fitted = useRef(false);

  /** @type {(layer: LayerGroup, on: LeafletMap) => void} */
  function draw(layer, on) {
    setMap(on);
    const bounds = drawAreas(layer, drawing ?? {});
    drawFlaws(layer, drawing?.warnings ?? []);
    // Later versions keep the view, so that they can be compared by eye.
    if (bounds.isValid() && !fitted.current) fit(on, bounds);
    fitted.current ||= bounds.isValid();
  }

  useLayoutEffect(() => {
    const mark = map && picked && markPicked(map, picked);
    if (picked) map?.panInside([picked.lat, picked.lon], AT_ONCE);
    return () => void mark?.remove();
  }, [map, picked]);

  useLayoutEffect(() => {
    if (!map || !spot) return;
    if (spot.outline) fit(map, shape(spot.outline, '').getBounds(), 80);
    else map.setView([spot.lat ?? 0, spot.lon ?? 0], Math.max(map.getZoom(), SPOT_ZOOM), AT_ONCE);
    map.getContainer().focus();
  }, [spot]);

  const inputs = [drawing?.sketch, drawing?.before, drawing?.changes, drawing?.warnings];
  return h(
    'div',
    { class: 'sketch' },
    h(MapCanvas, { label: words.map, areas: !drawing, draw, inputs, onPick }),
    drawing && h(Legend, drawing),
  );
}
