/**
 * Real-time text (RFC 4103, T.140) and its mixer (RFC 9071).
 *
 * <p>{@link org.beacon112.media.text.ConferenceText} is the way in. Behind it nothing does I/O or locks: a mixer and its
 * members belong to their conference's loop. Between receiver and sender, text is <em>clean</em>: it holds no control but line feed, tab and
 * backspace.
 */
package org.beacon112.media.text;
