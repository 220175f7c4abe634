/** @import { Fix, MapSetup, Surroundings } from '../types.js' */
/** @import { Source } from '../desk/sources.js' */
import { addressLines, isFix, timeOfDay } from '../format.js';
import { L } from '../lib.js';
import { addAreas, addPlaces, addTiles, AT_ONCE, BARE, createMap, fit, placeMarker } from './base-map.js';
import { textElement } from './text-element.js';

const MAX_TRAIL_DOTS = 50;
/** The least width of the view around a caller. */
const CLOSEST_METRES = 400;

/** Service areas, and one caller's positions with uncertainty and trail; the inset shows where in the areas that is. */
export class CallerMap {
  #map;
  #inset;
  #resizes;
  #caller = L.featureGroup();
  #address = L.layerGroup();
  #insetCaller = L.featureGroup();
  /** @type {import('leaflet').Layer[]} */
  #areaLayers = [];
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
    this.#map = createMap(main);
    this.#inset = L.map(inset, { ...BARE, keyboard: false }).setView([0, 0], 0);
    this.#inset.createPane('areas').style.zIndex = '300';
    this.#address.addTo(this.#map);
    this.#caller.addTo(this.#map);
    this.#insetCaller.addTo(this.#inset);

    const takeOver = () => (this.#following = false);
    this.#map.on('dragstart dblclick', takeOver);
    main.addEventListener('wheel', takeOver, { passive: true });
    main.addEventListener('keydown', (event) => /^(Arrow|[-+=])/.test(event.key) && takeOver());
    main.querySelector('.leaflet-control-zoom')?.addEventListener('click', takeOver, { capture: true });
    this.#resizes = new ResizeObserver(() => {
      for (const map of [this.#map, this.#inset]) map.invalidateSize(AT_ONCE);
      this.#frame();
    });
    this.#resizes.observe(main);
  }

  /** @param {MapSetup} setup */
  setUp({ tiles, areas, places }) {
    if (!this.#areaLayers.length) {
      if (tiles) addTiles(this.#map, tiles);
      else addPlaces(this.#map, places);
    }
    for (const layer of this.#areaLayers) layer.remove();
    const main = addAreas(this.#map, areas);
    const inset = L.geoJSON(areas, { pane: 'areas', style: { className: 'area' }, interactive: false });
    this.#areaLayers = [main, inset.addTo(this.#inset)];
    this.#areas = main.getBounds();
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

  /** @param {Surroundings['address']} address */
  showAddress(address) {
    this.#address.clearLayers();
    // A town has its name on the map already.
    if (address && Object.keys(address.civic).join() !== 'A3') {
      placeMarker(address, addressLines(address.civic)[0]?.split(',')[0] ?? '', 'address-point').addTo(this.#address);
    }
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
