import { Device } from './device.js';
import { Link } from './link.js';

/** @type {Headset[]} The one last on screen comes first. */
let inUse = [];

/**
 * The call taker's devices in one call. With several calls, only the one last on screen hears and sees the user, so
 * that what is said to one caller never reaches another.
 */
export class Headset {
  microphone = new Device('audio', () => this.#update());
  camera = new Device('video', () => this.#update());
  link;
  #id;
  #changed;
  #hasVideo = false;
  #held = false;

  /**
   * @param {string} id of the conversation
   * @param {ConstructorParameters<typeof Link>[0]} join
   * @param {() => void} changed
   */
  constructor(id, join, changed) {
    this.#id = id;
    this.#changed = changed;
    this.link = new Link(join, () => this.#update());
  }

  start() {
    inUse.push(this);
    void this.link.connect();
    Headset.#updateAll();
  }

  stop() {
    inUse = inUse.filter((one) => one !== this);
    this.link.close();
    this.#update();
    Headset.#updateAll();
  }

  /** @param {{shown: boolean, hasVideo: boolean, held: boolean}} call */
  follow({ shown, hasVideo, held }) {
    this.#hasVideo = hasVideo;
    this.#held = held;
    if (shown && inUse.includes(this)) inUse = [this, ...inUse.filter((one) => one !== this)];
    Headset.#updateAll();
  }

  get hearsOthers() {
    return inUse.some((one) => one !== this && !one.#held && one.link.state === 'connected');
  }

  /**
   * The choice outlasts a reload, which must not open a microphone that the user has shut.
   * @param {'audio' | 'video'} kind
   */
  isOff(kind) {
    return sessionStorage.getItem(`call ${this.#id} ${kind}`) !== null;
  }

  /** @param {'audio' | 'video'} kind */
  toggle(kind) {
    const key = `call ${this.#id} ${kind}`;
    if (this.isOff(kind)) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, 'off');
    this.#update();
  }

  static #updateAll() {
    for (const one of inUse) one.#update();
  }

  #update() {
    const here = inUse.includes(this) && this.link.state !== 'elsewhere';
    const hasFloor = inUse[0] === this;
    this.microphone.want(here);
    this.camera.want(here && hasFloor && this.#hasVideo && !this.isOff('video'));
    // A muted track still sends silence, so the server does not take it for lost.
    if (this.microphone.track) this.microphone.track.enabled = hasFloor && !this.isOff('audio');
    this.link.send('audio', this.microphone.track);
    this.link.send('video', this.camera.track);
    this.#changed();
  }
}
