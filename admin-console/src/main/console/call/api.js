import { call, causeOf } from '../api.js';
import { toast } from '../ui/toast.js';

/** @typedef {{id: string, name: string, languages: string[], modalities: string[]}} Service */

/**
 * The requests about one call. What they change comes back as an event.
 * @param {string} id
 */
export function controlOf(id) {
  const path = `conversations/${encodeURIComponent(id)}/call`;
  const party = (/** @type {string} */ who) => `${path}/parties/${encodeURIComponent(who)}`;
  return {
    id,
    join: (/** @type {string} */ sdp) => call('POST', `${path}/webrtc`, { sdp }),
    hold: (/** @type {boolean} */ held) => call('POST', `${path}/hold`, { held }),
    show: (/** @type {string} */ who) => call('POST', `${path}/video`, who ? { party: who } : {}),
    change: (/** @type {{add: string[], remove: string[]}} */ media) => call('POST', `${path}/media`, media),
    add: (/** @type {{to: string} | {service: string} | {assistance: true}} */ whom) =>
      call('POST', `${path}/parties`, whom),
    mute: (/** @type {string} */ who, /** @type {boolean} */ muted) => call('POST', `${party(who)}/mute`, { muted }),
    drop: (/** @type {string} */ who) => call('DELETE', party(who)),
  };
}

/** @typedef {ReturnType<typeof controlOf>} Control */

/** @type {() => Promise<Service[]>} */
export const services = () => call('GET', 'assisting-services');

/**
 * For a request that has no form to show its failure.
 * @param {Promise<unknown>} request
 */
export const report = (request) => request.catch((error) => toast(causeOf(error), 'danger'));
