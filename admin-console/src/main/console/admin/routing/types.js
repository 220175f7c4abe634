/**
 * @typedef {object} Decision
 * @property {string} at
 * @property {string} method
 * @property {string} step
 * @property {string} destination
 * @property {string} explanation
 * @property {string} [boundary]
 * @property {{lat: number, lon: number}} [position]
 * @property {{version: number, busy: boolean, steps: {stage: string, text: string}[]}} [policy]
 */

/**
 * @typedef {object} Replayed
 * @property {number} calls
 * @property {number} changed
 * @property {number} uncertain
 * @property {boolean} complete
 * @property {{from: string, to: string, calls: number}[]} moves
 * @property {{callId: string, at: string, from: string, to: string, live: string, explanation: string, assumed: string[]}[]} changes
 */

export {};
