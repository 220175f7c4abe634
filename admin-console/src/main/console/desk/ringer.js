/** The notes of each tune, in hertz. */
const TUNES = { arrival: [659, 880, 1109], text: [988], lost: [440, 330] };
const NOTE_SECONDS = 0.16;
const FADE_SECONDS = 0.5;

/** The desk's sounds, made on the spot. Dispatches `change` when it starts or ceases to be audible. */
export class Ringer extends EventTarget {
  #audio = new AudioContext();
  #listening = new AbortController();

  constructor() {
    super();
    this.#audio.onstatechange = () => this.dispatchEvent(new Event('change'));
    // A browser plays nothing before the user's first action on a page.
    const wake = () => this.blocked && void this.#audio.resume();
    for (const action of ['click', 'keydown']) addEventListener(action, wake, { signal: this.#listening.signal });
  }

  get on() {
    return localStorage.getItem('sound') !== 'off';
  }

  set on(wanted) {
    localStorage.setItem('sound', wanted ? 'on' : 'off');
    this.dispatchEvent(new Event('change'));
    this.play('text');
  }

  get blocked() {
    return this.#audio.state === 'suspended';
  }

  /** @param {keyof typeof TUNES} tune */
  play(tune) {
    if (!this.on || this.#audio.state !== 'running') return;
    TUNES[tune].forEach((frequency, index) => {
      const start = this.#audio.currentTime + index * NOTE_SECONDS;
      const note = new OscillatorNode(this.#audio, { frequency });
      const volume = new GainNode(this.#audio, { gain: 0 });
      volume.gain
        .setValueAtTime(0, start)
        .linearRampToValueAtTime(0.25, start + 0.01)
        .exponentialRampToValueAtTime(0.001, start + FADE_SECONDS);
      note.connect(volume).connect(this.#audio.destination);
      note.start(start);
      note.stop(start + FADE_SECONDS);
    });
  }

  close() {
    this.#listening.abort();
    void this.#audio.close();
  }
}
