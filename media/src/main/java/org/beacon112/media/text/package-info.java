/**
 * Real-time text (RFC 4103, T.140) and its mixer (RFC 9071).
 *
 * <p>Nothing here does I/O, reads a clock or locks: a {@link org.beacon112.media.text.TextMixer} and its members belong
 * to one thread. Between receiver and sender, text is <em>clean</em>: it holds no control but line feed, tab and
 * backspace.
 */
package org.beacon112.media.text;
