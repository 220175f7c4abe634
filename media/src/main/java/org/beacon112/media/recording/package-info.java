/**
 * Records a call into a directory, in files that are playable at every moment: {@code audio.wav}, {@code video-N.mp4},
 * {@code text.jsonl}, and {@code index.jsonl}, which lists them. The conference's loop only fills buffers.
 */
package org.beacon112.media.recording;
