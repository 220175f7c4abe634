/** The server pings every 10 s. A socket that is quiet for longer is dead, whatever the browser believes. */
const QUIET_MS = 25_000;
const RETRY_MS = 2000;

/**
 * @typedef {object} Listener
 * @property {() => Promise<void>} onOpen every change from now on will arrive; a rejection starts over
 * @property {(event: any) => void} onEvent
 * @property {() => void} onLost called for each failed attempt too
 */

/**
 * Keeps the event socket open.
 * @param {() => WebSocket} open
 * @param {Listener} listener
 * @returns {() => void} stops it
 */
export function followEvents(open, listener) {
  /** @type {WebSocket | undefined} */
  let socket;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;

  function stop() {
    clearTimeout(timer);
    if (!socket) return;
    socket.onmessage = socket.onclose = null;
    socket.close();
    socket = undefined;
  }

  function connect() {
    const attempt = (socket = open());
    let opened = false;

    function lose() {
      if (socket !== attempt) return;
      stop();
      // Spread out, so that a room of desks does not hit a restarted server at one instant.
      timer = setTimeout(connect, RETRY_MS * (0.5 + Math.random() / 2));
      listener.onLost();
    }

    timer = setTimeout(lose, QUIET_MS);
    attempt.onclose = lose;
    attempt.onmessage = ({ data }) => {
      clearTimeout(timer);
      timer = setTimeout(lose, QUIET_MS);
      // Only the first event proves that the server has subscribed this socket.
      if (!opened) listener.onOpen().catch(lose);
      opened = true;
      listener.onEvent(JSON.parse(data));
    };
  }

  connect();
  return stop;
}
