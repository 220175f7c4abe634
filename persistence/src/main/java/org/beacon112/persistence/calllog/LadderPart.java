package org.beacon112.persistence.calllog;

import java.time.Instant;

/**
 * Some of a call's SIP messages; of a short call, all.
 *
 * @param at of the first
 * @param omitted those that were beyond the call's bounds
 */
public record LadderPart(String callId, Instant at, String messages, int omitted) {}
