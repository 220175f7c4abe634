/** @import { PageProps } from '../../types.js' */
import { h } from '../../lib.js';
import { stylesheet } from '../../ui.js';
import { useTop } from '../routing/use-top.js';
import { CallPage } from './call.js';
import { SearchPage } from './search.js';

await stylesheet('log.css', import.meta.url);

/** @param {PageProps} props */
export function LogPage(props) {
  const [id] = props.path;
  useTop(props.path.join('/'));
  return id ? h(CallPage, { ...props, key: id, id }) : h(SearchPage, props);
}
