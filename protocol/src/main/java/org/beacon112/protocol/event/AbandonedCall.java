package org.beacon112.protocol.event;

import java.time.Instant;

/**
 * A call that was cancelled before a PSAP knew of it (TS 103 479, 6.3.2).
 *
 * @param invite the whole INVITE as text
 */
public record AbandonedCall(String invite, Instant inviteTimestamp, Instant cancelTimestamp) implements EventBody {}
