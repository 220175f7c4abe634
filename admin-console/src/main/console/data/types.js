// What comes with a call beside its location, as /api/v1 gives it. Every text here is the sender's.

/**
 * @typedef {object} VCard
 * @property {string} [name]
 * @property {string[]} telephones
 * @property {string[]} emails
 * @property {string[]} addresses
 * @property {string[]} languages
 * @property {string[]} notes
 * @property {string[]} assistingServices
 * @property {Pair[]} others
 */

/** @typedef {{name: string, value: string}} Pair */

/**
 * @typedef {object} CallerData RFC 7852
 * @property {{name?: string, type?: string, providerId?: string, contactUri?: string, contact?: VCard}[]} providers
 * @property {{environment?: string, types: string[], mobility?: string}[]} services
 * @property {{classification?: string, manufacturer?: string, model?: string, ids: string[]}[]} devices
 * @property {{privacyRequested: boolean, vcards: VCard[]}[]} subscribers
 * @property {{text: string}[]} comments
 * @property {string} [did]
 */

/**
 * @typedef {object} Msd EN 15722
 * @property {boolean} automaticActivation
 * @property {boolean} testCall
 * @property {boolean} positionCanBeTrusted
 * @property {string} vehicleType
 * @property {string} vin
 * @property {string[]} propulsion
 * @property {string} [timestamp]
 * @property {{lat: number, lon: number}} [position]
 * @property {number} [direction] degrees clockwise from north
 * @property {number} [occupants]
 * @property {{oid: string, hex: string}} [additionalData]
 */

/**
 * @typedef {object} AlertInfo
 * @property {string} [language]
 * @property {string[]} categories
 * @property {string} [event]
 * @property {string[]} responseTypes
 * @property {string} [urgency]
 * @property {string} [severity]
 * @property {string} [certainty]
 * @property {string} [expires]
 * @property {string} [senderName]
 * @property {string} [headline]
 * @property {string} [description]
 * @property {string} [instruction]
 * @property {string} [web]
 * @property {string} [contact]
 * @property {Pair[]} parameters
 * @property {{description?: string}[]} areas
 */

/**
 * @typedef {object} Alert CAP
 * @property {string} [identifier]
 * @property {string} [sender]
 * @property {string} [sent]
 * @property {string} [status]
 * @property {string} [msgType]
 * @property {string} [note]
 * @property {string} [references]
 * @property {string} [incidents]
 * @property {AlertInfo[]} infos
 */

export {};
