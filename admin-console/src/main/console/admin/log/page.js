/** @import { PageProps } from '../../types.js' */
import { h } from '../../lib.js';
import { stylesheet } from '../../ui.js';
import { CallPage } from './call.js';
import { SearchPage } from './search.js';

await stylesheet('log.css', import.meta.url);

/** @param {PageProps} props */
export const LogPage = (props) =>
  props.path[0] ? h(CallPage, { ...props, key: props.path[0], id: props.path[0] }) : h(SearchPage, props);
