// The shapes of /api/v1. Fields without a value are omitted; times are ISO 8601.

/**
 * @typedef {object} Session
 * @property {string} user
 * @property {'admin' | 'taker' | 'provider' | 'psap'} role
 * @property {{id: string, name: string}} [psap]
 */

/**
 * @typedef {object} Summary
 * @property {string | number} id
 * @property {number} version grows with each change
 * @property {string} psap
 * @property {string} callId
 * @property {'waiting' | 'active' | 'closed'} state
 * @property {string} service
 * @property {{uri: string, name?: string, identity?: string}} caller
 * @property {string} [taker]
 * @property {string} startedAt
 * @property {string} [answeredAt]
 * @property {string} [closedAt]
 * @property {'caller' | 'taker' | 'system'} [closedBy]
 * @property {string} lastHeardAt
 * @property {'present' | 'inactive' | 'silent'} presence
 * @property {{step: 'location' | 'parentService' | 'defaultRoute' | 'direct', explanation: string}} routing
 * @property {string} [preview]
 * @property {number} received how many texts the caller has sent
 * @property {number} undelivered
 * @property {Place} [location]
 */

/**
 * @typedef {object} Message
 * @property {number} seq
 * @property {'in' | 'out'} direction
 * @property {'start' | 'text' | 'stop'} kind
 * @property {string} [text]
 * @property {string} at
 * @property {string[]} [attachments] media types
 * @property {string} [author] absent on an automatic message
 * @property {'pending' | 'retrying' | 'delivered' | 'failed'} [delivery]
 */

/**
 * @typedef {object} Place
 * @property {string} at
 * @property {string} [measuredAt] by the caller's device
 * @property {number} [lat]
 * @property {number} [lon]
 * @property {number} [radius] metres
 * @property {string} [shape]
 * @property {[number, number][][]} [outline] rings of latitude and longitude
 * @property {Record<string, string>} [civic] by RFC 5139 element name
 * @property {string} [method]
 * @property {number} [confidence] per cent
 */

/** @typedef {Place & {lat: number, lon: number}} Fix a place that has coordinates */

/** @typedef {Summary & {messages: Message[], locations: Place[]}} Conversation */

/**
 * @typedef {object} MapSetup
 * @property {{url: string, attribution?: string}} [tiles]
 * @property {import('geojson').FeatureCollection} areas
 */

export {};
