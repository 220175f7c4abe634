package org.beacon112.persistence.queue;

import java.time.Instant;

/**
 * A dequeuer's claim on a queue (TS 103 479, 6.2.1).
 *
 * @param preference from 1 to 5, the highest
 */
public record DequeueRegistration(String queue, String uri, int preference, Instant expiresAt) {}
