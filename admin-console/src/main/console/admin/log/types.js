/** @import { Conversation } from '../../types.js' */
/** @import { Decision } from '../routing/types.js' */

/**
 * @typedef {object} Line
 * @property {string} id
 * @property {string} at
 * @property {string} callId
 * @property {Conversation['caller']} caller
 * @property {string} service
 * @property {string} channel
 * @property {boolean} test
 * @property {string} outcome
 * @property {string} [psap]
 * @property {string} [step]
 * @property {number} [status]
 * @property {string} [taker]
 * @property {number} [answerSeconds]
 * @property {string} [endedAt]
 */

/** @typedef {{at: string, received: boolean, zone: string, transport: string, peer: string, startLine: string, headers: string[]}} SipMessage */

/** @typedef {{disposition?: string, notes: {author: string, at: string, text: string}[]}} Sheet */

/**
 * @typedef {object} CallRecord
 * @property {Line} call
 * @property {Line[]} stays
 * @property {Decision[]} routing
 * @property {(Conversation & {incidentId?: string})[]} conversations
 * @property {Record<string, Sheet>} notes by conversation
 * @property {{messages: SipMessage[], omitted: number}} ladder
 */

export {};
