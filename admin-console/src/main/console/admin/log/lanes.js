/** @import { SipMessage } from './types.js' */

const MAX_PEERS = 5;

/** From the finest to the coarsest way of telling peers apart. */
const NAMINGS = [
  (/** @type {SipMessage} */ { peer }) => peer,
  (/** @type {SipMessage} */ { peer }) => peer.replace(/:\d+$/, ''),
];

const KINDS = {
  257: 'start',
  258: 'stop',
  259: 'text',
  260: 'heartbeat',
  265: 'start transfer',
  266: 'stop transfer',
  273: 'start redirect',
  274: 'stop redirect',
  388: 'inactive',
  448: 'generic',
};

/**
 * The ladder's lanes: the outside on the left, this node (which has no zone), then inner peers.
 * @param {SipMessage[]} messages
 */
export function lanesOf(messages) {
  const named = (/** @type {(message: SipMessage) => string} */ name) =>
    new Map(messages.map((one) => [`${one.zone} ${name(one)}`, { zone: one.zone, name: name(one) }]));
  const name = NAMINGS.find((naming) => named(naming).size <= MAX_PEERS) ?? (() => '');
  const peers = [...named(name).values()];
  const outside = peers.filter(({ zone }) => zone === 'border');
  const lanes = [...outside, { zone: '', name: '' }, ...peers.filter(({ zone }) => zone !== 'border')];
  return {
    lanes,
    node: outside.length,
    laneOf: (/** @type {SipMessage} */ message) =>
      lanes.findIndex((lane) => lane.zone === message.zone && lane.name === name(message)),
  };
}

/**
 * What an arrow says. `status` is 0 for a request.
 * @param {SipMessage} message
 */
export function captionOf({ startLine, headers }) {
  const [, status, reason] = /^SIP\/2\.0 (\d{3}) ?(.*)/i.exec(startLine) ?? [];
  if (status) {
    const method = headers.find((line) => line.startsWith('CSeq:'))?.split(/\s+/)[2];
    return { status: Number(status), name: `${status} ${reason}`, detail: method ?? '' };
  }
  const [method = '', target = ''] = startLine.split(' ');
  const type = /^Call-Info:.*:msgtype:(\d+)/im.exec(headers.join('\n'))?.[1];
  const kind = /** @type {Record<string, string>} */ (KINDS)[type ?? ''];
  return { status: 0, name: method, detail: kind ?? target };
}
