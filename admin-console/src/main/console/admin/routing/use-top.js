import { useLayoutEffect, useRef } from '../../lib.js';

/**
 * A page within a page begins at its top, and takes the focus that the link to it had.
 * @param {string} address
 */
export function useTop(address) {
  const shown = useRef(address);
  useLayoutEffect(() => {
    if (shown.current === address) return;
    shown.current = address;
    const main = document.querySelector('main.work');
    main?.scrollTo(0, 0);
    if (main instanceof HTMLElement && document.activeElement === document.body) main.focus({ preventScroll: true });
  }, [address]);
}
