import { useLayoutEffect, useState } from '../lib.js';

/**
 * Redraws the calling component whenever the store dispatches the event.
 * @param {EventTarget} store
 * @param {'change' | 'draft'} event
 */
export function useStore(store, event) {
  const [, setCount] = useState(0);
  useLayoutEffect(() => {
    const redraw = () => setCount((count) => count + 1);
    store.addEventListener(event, redraw);
    return () => store.removeEventListener(event, redraw);
  }, [store, event]);
}
