/** @import { Summary } from '../types.js' */

/** @type {import('preact').FunctionComponent<{summary: Summary}>} */
export const RecordingPlayer = () => null;
