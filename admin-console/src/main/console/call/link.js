/** @import { Party } from '../types.js' */

/** @typedef {'audio' | 'video'} Kind */

const KINDS = /** @type {const} */ (['audio', 'video']);
const CONNECT_MS = 8000;
/** The browser says `disconnected` after some seconds without an answer, and `failed` only much later. */
const DISCONNECTED_MS = 2000;
const RETRY_MS = 2000;

/**
 * This browser's WebRTC connection to one call, made anew whenever it breaks. It needs no device to connect, so the
 * caller is heard while the browser still asks about the microphone.
 */
export class Link {
  /** @type {'connecting' | 'connected' | 'failed' | 'elsewhere'} */
  state = 'connecting';
  /** @type {unknown} the server's refusal, where that is why it failed */
  error;
  /** @type {Partial<Record<Kind, MediaStreamTrack>>} */
  received = {};
  lacksVideo = false;
  #join;
  #changed;
  /** @type {Record<Kind, MediaStreamTrack | null>} */
  #sent = { audio: null, video: null };
  /** @type {RTCPeerConnection | undefined} */
  #peer;
  /** @type {string | undefined} */
  #party;
  #wasListed = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {(sdp: string) => Promise<{sdp: string, party: string}>} join
   * @param {() => void} changed
   */
  constructor(join, changed) {
    this.#join = join;
    this.#changed = changed;
  }

  async connect() {
    this.close();
    if (this.state !== 'failed') this.#enter('connecting');
    /** @type {RTCPeerConnection | undefined} */
    let peer;
    try {
      peer = this.#peer = this.#newPeer();
      await peer.setLocalDescription();
      if (peer !== this.#peer) return;
      const { sdp, party } = await this.#join(peer.localDescription?.sdp ?? '');
      if (peer !== this.#peer) return;
      this.#party = party;
      this.lacksVideo = sdp.includes('m=video 0 ');
      this.#after(CONNECT_MS, () => this.#fail());
      await peer.setRemoteDescription({ type: 'answer', sdp });
    } catch (error) {
      if (peer === this.#peer) this.#fail(error);
    }
  }

  /**
   * @param {Kind} kind
   * @param {MediaStreamTrack | null} track
   */
  send(kind, track) {
    this.#sent[kind] = track;
    const sender = this.#peer?.getTransceivers().find(({ receiver }) => receiver.track.kind === kind)?.sender;
    // This fails only for a stream that was refused or closed.
    if (sender && sender.track !== track) sender.replaceTrack(track).catch(() => undefined);
  }

  /**
   * Learns from the server who is in the call. Two windows of one user must not take it from each other for ever.
   * @param {Party[]} parties
   * @param {string} user
   */
  see(parties, user) {
    if (parties.some(({ id }) => id === this.#party)) {
      this.#wasListed = true;
    } else if (this.#wasListed && parties.some(({ role, name }) => role === 'taker' && name === user)) {
      this.close();
      this.#enter('elsewhere');
    }
  }

  close() {
    clearTimeout(this.#timer);
    this.#peer?.close();
    this.#peer = undefined;
    this.#party = undefined;
    this.#wasListed = false;
    this.received = {};
  }

  #newPeer() {
    const peer = new RTCPeerConnection({ bundlePolicy: 'max-bundle' });
    for (const kind of KINDS) {
      this.received[kind] = peer.addTransceiver(this.#sent[kind] ?? kind).receiver.track;
    }
    peer.onconnectionstatechange = () => {
      if (peer.connectionState === 'connected') {
        clearTimeout(this.#timer);
        this.#enter('connected');
      } else if (peer.connectionState === 'disconnected') {
        this.#after(DISCONNECTED_MS, () => this.#fail());
      } else if (peer.connectionState === 'failed') {
        this.#fail();
      }
    };
    return peer;
  }

  /** @param {unknown} [error] */
  #fail(error) {
    this.close();
    this.#enter('failed', error);
    this.#after(RETRY_MS, () => void this.connect());
  }

  /**
   * @param {Link['state']} state
   * @param {unknown} [error]
   */
  #enter(state, error) {
    this.state = state;
    this.error = error;
    this.#changed();
  }

  /**
   * @param {number} delay
   * @param {() => void} action
   */
  #after(delay, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delay);
  }
}
