/** @import { Session } from '../types.js' */
import { h } from '../lib.js';
import { useLoaded } from '../use-loaded.js';

/**
 * The demo's panel, which no other node's console ever loads.
 * @param {{session: Session, onClose: () => void}} props
 */
export function Demo(props) {
  const { value: module } = useLoaded(() => import('../demo/panel.js'), []);
  return module ? h(module.DemoPanel, props) : null;
}
