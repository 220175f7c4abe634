/** @import { Conversation, Summary } from '../types.js' */

/** @type {import('preact').FunctionComponent<{summary: Summary, detail?: Conversation, user: string, shown: boolean}>} */
export const CallPanel = () => null;
