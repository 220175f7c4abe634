import { L } from '../lib.js';
import { strings } from '../strings.js';
import { gridLines } from './grid.js';
import { textElement } from './text-element.js';

const words = strings.map;
const LABEL_PX = { width: 60, height: 18 };

/**
 * Labelled lines of latitude and longitude: they give bearings where there are no tiles.
 * @param {import('leaflet').Map} map
 */
export function addGraticule(map) {
  const pane = 'graticule';
  map.createPane(pane).style.zIndex = '350';
  const layer = L.layerGroup().addTo(map);

  /** @type {(from: [number, number], to: [number, number], text: string, className: string) => void} */
  function line(from, to, text, className) {
    L.polyline([from, to], { pane, className: 'graticule', interactive: false }).addTo(layer);
    const icon = L.divIcon({ html: textElement(text), className: `graticule-label ${className}`, iconSize: [0, 0] });
    L.marker(from, { pane, icon, interactive: false, keyboard: false }).addTo(layer);
  }

  map.on('moveend', () => {
    layer.clearLayers();
    const view = map.getBounds();
    const [south, north, west, east] = [view.getSouth(), view.getNorth(), view.getWest(), view.getEast()];
    const parallels = gridLines(south, north);
    const size = map.getSize();
    for (const lat of parallels.values) {
      const { y } = map.latLngToContainerPoint([lat, east]);
      const fits = y > LABEL_PX.height && y < size.y - LABEL_PX.height;
      line(
        [lat, east],
        [lat, west],
        fits ? degrees(lat, parallels.decimals, words.north, words.south) : '',
        'parallel',
      );
    }
    const meridians = gridLines(west, east);
    for (const lon of meridians.values) {
      const text = degrees(L.latLng(0, lon).wrap().lng, meridians.decimals, words.east, words.west);
      const fits = map.latLngToContainerPoint([south, lon]).x < size.x - LABEL_PX.width;
      line([south, lon], [north, lon], fits ? text : '', 'meridian');
    }
  });
}

/** @type {(value: number, decimals: number, positive: string, negative: string) => string} */
const degrees = (value, decimals, positive, negative) =>
  `${Math.abs(value).toFixed(decimals)}° ${value < 0 ? negative : positive}`;
