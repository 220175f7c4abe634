/** @typedef {'asking' | 'missing' | 'denied' | 'busy' | 'insecure'} Fault */

/** Longer than a permitted device takes to start. */
const ASKING_MS = 2000;

/** @type {Record<string, Fault>} */
const FAULTS = { NotFoundError: 'missing', OverconstrainedError: 'missing', NotAllowedError: 'denied' };

const CONSTRAINTS = {
  // Noise suppression takes any steady sound for noise, so that a line could not be tested with a tone.
  audio: { echoCancellation: true, noiseSuppression: false },
  // Signing needs frames more than pixels, and this size fits level 3 of H.264.
  video: { width: 640, height: 480, frameRate: 30 },
};

/** The microphone or the camera. While it is wanted, it comes back by itself after being unplugged. */
export class Device {
  /** @type {MediaStreamTrack | null} */
  track = null;
  /** @type {Fault | undefined} */
  fault;
  #kind;
  #changed;
  #wanted = false;
  #attempt = 0;

  /**
   * @param {'audio' | 'video'} kind
   * @param {() => void} changed
   */
  constructor(kind, changed) {
    this.#kind = kind;
    this.#changed = changed;
  }

  /** @param {boolean} wanted */
  want(wanted) {
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    navigator.mediaDevices?.[wanted ? 'addEventListener' : 'removeEventListener']('devicechange', this.#plugged);
    void this.retry();
  }

  async retry() {
    const attempt = ++this.#attempt;
    const isCurrent = () => attempt === this.#attempt;
    this.track?.stop();
    this.#set(null, this.#wanted ? this.fault : undefined);
    if (!this.#wanted) return;
    if (!navigator.mediaDevices) return this.#set(null, 'insecure');
    const asking = setTimeout(() => isCurrent() && this.#set(null, 'asking'), ASKING_MS);
    try {
      const stream = await navigator.mediaDevices.getUserMedia({ [this.#kind]: CONSTRAINTS[this.#kind] });
      const [track = null] = stream.getTracks();
      if (!isCurrent()) return track?.stop();
      track?.addEventListener('ended', () => isCurrent() && this.retry());
      this.#set(track, undefined);
    } catch (error) {
      if (isCurrent()) this.#set(null, FAULTS[/** @type {Error} */ (error).name] ?? 'busy');
    } finally {
      clearTimeout(asking);
    }
  }

  #plugged = () => this.fault && this.retry();

  /**
   * @param {MediaStreamTrack | null} track
   * @param {Fault | undefined} fault
   */
  #set(track, fault) {
    this.track = track;
    this.fault = fault;
    this.#changed();
  }
}
