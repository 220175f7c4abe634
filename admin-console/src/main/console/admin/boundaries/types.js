/** @typedef {{version: number, importedAt: string, importedBy: string, note: string, features: number, addresses: number, services: string[]}} Version */
/** @typedef {{id: number, version?: number, from: string, until?: string}} Activation */
/** @typedef {{layer: string, live?: number, versions: Version[], schedule: Activation[]}} History */

/** @typedef {number[][][][]} Outline the coordinates of a GeoJSON MultiPolygon */
/** @typedef {{name: string, service: string, uri: string, outline: Outline}} Area */
/** @typedef {{areas: Area[], addresses: [number, number][], complete: boolean}} Sketch */
/** @typedef {{kind: string, message: string, lat?: number, lon?: number, outline?: Outline}} Warning */

/**
 * @typedef {object} Changes
 * @property {number} added
 * @property {number} changed
 * @property {number} removed
 * @property {number} unchanged
 * @property {number} addressesAdded
 * @property {number} addressesRemoved
 * @property {{change: string, service: string, name: string, fields: string[], uriBefore?: string, uriAfter?: string}[]} boundaries
 * @property {{moves: {service: string, from?: string, to?: string, squareMetres: number, lat: number, lon: number}[], complete: boolean}} [rerouted]
 */

/** @typedef {{lat?: number, lon?: number, outline?: Outline}} Spot what the map is asked to show */

export {};
