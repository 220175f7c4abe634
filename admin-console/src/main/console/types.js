// The shapes of /api/v1. Fields without a value are omitted; times are ISO 8601.

/** @import { Alert, CallerData, Msd } from './data/types.js' */

/**
 * @typedef {object} Session
 * @property {string} user
 * @property {string} role
 * @property {{id: string, name: string}} [psap]
 * @property {string} [source] where the account is kept
 */

/**
 * @typedef {object} PageProps
 * @property {Session} session
 * @property {string[]} path what follows the page's id in the address
 * @property {URLSearchParams} params
 */

/**
 * @typedef {object} Summary
 * @property {string | number} id
 * @property {number} version grows with each change
 * @property {string} psap
 * @property {string} callId
 * @property {'waiting' | 'active' | 'closed'} state
 * @property {string} service
 * @property {{uri: string, name?: string, identity?: string, verstat?: string}} caller
 * @property {'chat' | 'page' | 'call' | 'alert' | 'pemea'} channel
 * @property {string} [priority] the Resource-Priority
 * @property {boolean} canSend
 * @property {boolean} [typing]
 * @property {boolean} [isEcall]
 * @property {string} [language] as the caller declared it
 * @property {'abandoned' | 'unanswered' | 'interrupted' | 'transferred' | 'redirected' | 'returned'} [outcome]
 * @property {Transfer} [transfer]
 * @property {string} [taker]
 * @property {string} startedAt
 * @property {string} [answeredAt]
 * @property {string} [closedAt]
 * @property {'caller' | 'taker' | 'system'} [closedBy]
 * @property {string} lastHeardAt
 * @property {'present' | 'inactive' | 'silent'} presence
 * @property {{step: string, explanation: string}} routing
 * @property {string} [preview]
 * @property {number} received how many texts the caller has sent
 * @property {number} undelivered
 * @property {Place} [location]
 */

/**
 * @typedef {object} Message
 * @property {number} seq
 * @property {'in' | 'out'} direction
 * @property {'start' | 'text' | 'stop' | 'transfer' | 'redirect' | 'alert'} kind
 * @property {string} [text]
 * @property {string} at
 * @property {string} [sentAt] by the caller's device, on our clock
 * @property {string} [language]
 * @property {Text[]} [texts] where the message is in several languages
 * @property {{source: string, language: string, text?: string}} [translation] without text if it failed
 * @property {number} [translationOf] the message whose translation this one took to the caller
 * @property {string[]} [attachments] media types
 * @property {{type: string, name?: string, size: number, url: string, image: boolean}[]} [files]
 * @property {Alert} [alert]
 * @property {'sent' | 'delivered' | 'read'} [receipt]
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
 * @property {string} [origin] how it reached the PSAP
 * @property {string} [source] as the LIS classes it
 * @property {string} [provider]
 * @property {string} [method]
 * @property {number} [confidence] per cent
 */

/** @typedef {Place & {lat: number, lon: number}} Fix a place that has coordinates */

/**
 * @typedef {object} Details
 * @property {Message[]} messages
 * @property {Place[]} locations newest last
 * @property {Place[]} [sources] the newest of each source
 * @property {CallerData} [callerData]
 * @property {Msd} [ecall]
 * @property {Alert} [alert]
 * @property {string[]} [faults]
 */

/** @typedef {Summary & Details} Conversation */

/** @typedef {{language?: string, text: string}} Text */

/** @typedef {{language?: string, texts?: Text[]}} Wording the languages of a reply */

/** @typedef {{language: string, translating: boolean, languages: string[], phrases: Record<string, string>[]}} Phrases */

/**
 * @typedef {object} Transfer
 * @property {'transfer' | 'redirect'} kind
 * @property {'out' | 'in'} direction
 * @property {string} peer
 * @property {string} [peerName]
 * @property {'negotiating' | 'executing' | 'done' | 'failed'} state
 * @property {string} [reason]
 * @property {string} [fault]
 */

/** @typedef {{id: string, psap: string, from: string, reason?: string, expiresAt: string}} Offer of a transfer */

/**
 * @typedef {object} Room of PEMEA
 * @property {'waiting' | 'open' | 'ended'} state
 * @property {'none' | 'pending' | 'accepted' | 'failed'} invocation of the caller's app provider
 * @property {string} [invocationFault]
 * @property {{name: string, role: string, languages: string[], status: 'ONLINE' | 'OFFLINE'}[]} users
 */

/** @typedef {{uri: string, token: string, expiry: number}} Invitation to a room; `expiry` is in Unix seconds */

/** @typedef {{sourceId?: string, reportedBy?: string, reportedAt?: string, until?: string}} BadActor */

/**
 * @typedef {object} MapSetup
 * @property {{url: string, attribution?: string}} [tiles]
 * @property {import('geojson').FeatureCollection} areas
 * @property {{name: string, lat: number, lon: number}[]} [places]
 */

/**
 * @typedef {object} Party
 * @property {string} id
 * @property {'caller' | 'taker' | 'assistant' | 'psap' | 'other'} role
 * @property {string} [name]
 * @property {string} [uri]
 * @property {'dialling' | 'ringing' | 'connected' | 'failed'} state
 * @property {string} [fault]
 * @property {boolean} muted
 * @property {string} [typing] its unfinished line of real-time text
 * @property {Stream[]} media
 */

/**
 * @typedef {object} Stream
 * @property {'audio' | 'video' | 'text' | 'message'} kind
 * @property {string} [codec]
 * @property {boolean} secure
 * @property {'sendrecv' | 'sendonly' | 'recvonly' | 'inactive'} direction as the party sees it
 * @property {boolean} lost
 * @property {string} [language]
 */

/**
 * @typedef {object} Call
 * @property {string} conversation
 * @property {number} version
 * @property {'ringing' | 'dialling' | 'connected' | 'ended'} state
 * @property {boolean} held
 * @property {'rtt' | 'msrp' | 'message'} [text] how a reply reaches the caller
 * @property {string} [video] the party who is shown
 * @property {string} [dtmf]
 * @property {string} [typing] the call taker's unfinished line
 * @property {string[]} [languages]
 * @property {{name?: string, uri: string, source: 'caller' | 'directory'}} [assistance]
 * @property {string} [fault]
 * @property {Party[]} parties
 */

/** @typedef {{disposition?: string, notes: {id: string, author: string, at: string, text: string}[]}} NoteSheet */

/** @typedef {{conversation: Summary, disposition?: string}} Earlier */

/** @typedef {{name: string, uri: string, number?: string, own: boolean, target?: string}} Responsible */

/**
 * @typedef {object} Surroundings
 * @property {{civic: Record<string, string>, lat: number, lon: number, metres: number}} [address]
 * @property {{service: string, responsible?: Responsible, fault?: string}[]} services
 */

/**
 * @typedef {object} DeskState
 * @property {boolean} [available]
 * @property {boolean} [takesCalls]
 * @property {{user: string, psap: string, available: boolean}[]} takers
 * @property {boolean} demo
 */

export {};
