import { useEffect, useRef } from '../../lib.js';
import { useLoaded } from '../../use-loaded.js';

/**
 * Loads again and again, never two at a time, and only while the page is in view.
 * @template T
 * @param {() => Promise<T>} load
 * @param {unknown[]} inputs
 * @param {number} everyMs
 */
export function usePolled(load, inputs, everyMs) {
  const underWay = useRef(0);
  const loaded = useLoaded(() => {
    underWay.current += 1;
    return load().finally(() => (underWay.current -= 1));
  }, inputs);
  useEffect(() => {
    const refresh = () => underWay.current === 0 && !document.hidden && loaded.reload();
    const timer = setInterval(refresh, everyMs);
    document.addEventListener('visibilitychange', refresh);
    return () => {
      clearInterval(timer);
      document.removeEventListener('visibilitychange', refresh);
    };
  }, []);
  return loaded;
}
