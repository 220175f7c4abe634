/** @import { Fix, MapSetup } from '../types.js' */
/** @import { Source } from '../desk/sources.js' */
import { isFix, timeOfDay } from '../format.js';
import { L } from '../lib.js';
import { strings } from '../strings.js';
import { addGraticule } from './graticule.js';
import { textElement } from './text-element.js';

/** With more areas than this, names show on hover only. */
const MAX_LABELLED_AREAS = 30;
const MAX_TRAIL_DOTS = 50;
/** The least width of the view around a caller. */
const CLOSEST_METRES = 400;
const AT_ONCE = { animate: false };

/** Service areas, and one caller's positions with uncertainty and trail; the inset shows where in the areas that is. */
export class CallerMap {
  #map;
  #inset;
  #resizes;
  #caller = L.featureGroup();
  #insetCaller = L.featureGroup();
  #areas = L.latLngBounds([]);
  /** @type {import('leaflet').LatLngBounds | undefined} */
  #callerView;
  #sourcesView = L.latLngBounds([]);
  #subject = '';
  #sourceInUse = '';
  /** False once the call taker has chosen a view of their own. */
  #following = true;

  /**
   * @param {HTMLElement} main
   * @param {HTMLElement} inset
   */
  constructor(main, inset) {
    const bare = { zoomControl: false, attributionControl: false, zoomSnap: 0.25, trackResize: false };
    this.#map = L.map(main, { ...bare, maxZoom: 19, zoomAnimation: false }).setView([0, 0], 1);
    this.#inset = L.map(inset, { ...bare, keyboard: false }).setView([0, 0], 0);
    L.control.zoom({ zoomInTitle: strings.map.zoomIn, zoomOutTitle: strings.map.zoomOut }).addTo(this.#map);
    L.control.scale({ imperial: false, position: 'bottomright' }).addTo(this.#map);
    // Below the caller, whichever of the two is drawn first.
    for (const map of [this.#map, this.#inset]) map.createPane('areas').style.zIndex = '300';
    this.#map.createPane('area-names').style.zIndex = '360';
    addGraticule(this.#map);
    this.#caller.addTo(this.#map);
    this.#insetCaller.addTo(this.#inset);

    const takeOver = () => (this.#following = false);
    this.#map.on('dragstart dblclick', takeOver);
    main.addEventListener('wheel', takeOver, { passive: true });
    main.addEventListener('keydown', (event) => /^(Arrow|[-+=])/.test(event.key) && takeOver());
    main.querySelector('.leaflet-control-zoom')?.addEventListener('click', takeOver, { capture: true });
    this.#resizes = new ResizeObserver(() => {
      this.#map.invalidateSize(AT_ONCE);
      this.#frame();
    });
    this.#resizes.observe(main);
  }

  /** @param {MapSetup} setup */
  setUp({ tiles, areas }) {
    if (tiles) {
      L.tileLayer(tiles.url, { maxZoom: 19 }).addTo(this.#map);
      const credit = new L.Control({ position: 'bottomright' });
      credit.onAdd = () => textElement(tiles.attribution ?? '', 'leaflet-control-attribution');
      credit.addTo(this.#map);
      this.#map.getContainer().classList.add('tiled');
    }
    const look = { pane: 'areas', style: { className: 'area' } };
    const permanent = areas.features.length <= MAX_LABELLED_AREAS;
    const labelled = new Set();
    const layer = L.geoJSON(areas, {
      ...look,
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
    }).addTo(this.#map);
    L.geoJSON(areas, { ...look, interactive: false }).addTo(this.#inset);
    this.#areas = layer.getBounds();
    this.#frame();
  }

  /**
   * @param {string} subject
   * @param {Source[]} sources the one in use first
   */
  show(subject, sources) {
    const [inUse] = sources;
    // A better source, such as AML, must not go unnoticed outside a view that the call taker chose.
    if (subject !== this.#subject || (inUse?.key ?? '') !== this.#sourceInUse) this.#following = true;
    this.#subject = subject;
    this.#sourceInUse = inUse?.key ?? '';
    this.#caller.clearLayers();
    this.#insetCaller.clearLayers();
    this.#callerView = undefined;
    this.#sourcesView = L.latLngBounds([]);
    for (const source of sources.toReversed()) this.#drawSource(source, source === inUse, sources.length > 1);
    this.#frame();
  }

  toCaller() {
    this.#following = true;
    this.#frame();
  }

  toSources() {
    this.#following = false;
    fit(this.#map, this.#sourcesView, 48);
  }

  toAreas() {
    this.#following = !this.#callerView;
    fit(this.#map, this.#overview(), 24);
  }

  remove() {
    this.#resizes.disconnect();
    this.#map.remove();
    this.#inset.remove();
  }

  /** @type {(source: Source, inUse: boolean, lettered: boolean) => void} */
  #drawSource({ place, trail, letter }, inUse, lettered) {
    if (!isFix(place)) return;
    const extent = this.#drawUncertainty(place, inUse ? 'caller-uncertainty' : 'other-uncertainty');
    this.#sourcesView.extend(extent);
    if (inUse) {
      this.#callerView = extent.pad(0.35).extend(pointOf(place).toBounds(CLOSEST_METRES));
      this.#drawTrail(trail);
      dot(place, 'caller-dot', 4).addTo(this.#insetCaller);
    }
    if (lettered) {
      const html = textElement(letter, inUse ? 'letter in-use' : 'letter');
      const icon = L.divIcon({ html, className: '', iconSize: [20, 20] });
      L.marker(pointOf(place), { icon, interactive: false, keyboard: false, zIndexOffset: inUse ? 1000 : 0 }).addTo(
        this.#caller,
      );
    } else {
      dot(place, 'caller-dot', 7).addTo(this.#caller);
    }
  }

  /** @type {(fix: Fix, className: string) => import('leaflet').LatLngBounds} */
  #drawUncertainty(fix, className) {
    const look = { className, interactive: false };
    if (fix.outline?.length) return L.polygon(fix.outline, look).addTo(this.#caller).getBounds();
    if (fix.radius) L.circle(pointOf(fix), { ...look, radius: fix.radius }).addTo(this.#caller);
    return pointOf(fix).toBounds(2 * (fix.radius ?? 0));
  }

  /** @param {Fix[]} fixes */
  #drawTrail(fixes) {
    if (fixes.length < 2) return;
    L.polyline(fixes.map(pointOf), { className: 'caller-trail', interactive: false }).addTo(this.#caller);
    for (const fix of fixes.slice(-MAX_TRAIL_DOTS - 1, -1)) dot(fix, 'trail-dot', 4).addTo(this.#caller);
  }

  #overview() {
    return L.latLngBounds([])
      .extend(this.#areas)
      .extend(this.#callerView ?? this.#areas);
  }

  #frame() {
    if (this.#following) fit(this.#map, this.#callerView ?? this.#areas, 24);
    fit(this.#inset, this.#overview(), 8);
  }
}

/** @param {Fix} fix */
const pointOf = (fix) => L.latLng(fix.lat, fix.lon);

/** @type {(fix: Fix, className: string, radius: number) => import('leaflet').CircleMarker} */
const dot = (fix, className, radius) =>
  L.circleMarker(pointOf(fix), { className, radius }).bindTooltip(textElement(timeOfDay(fix.at)));

/** @type {(map: import('leaflet').Map, bounds: import('leaflet').LatLngBounds, margin: number) => void} */
function fit(map, bounds, margin) {
  if (bounds.isValid()) map.fitBounds(bounds, { ...AT_ONCE, padding: [margin, margin] });
}
