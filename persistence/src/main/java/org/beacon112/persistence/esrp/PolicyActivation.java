package org.beacon112.persistence.esrp;

import java.time.Instant;

/**
 * A version was made live.
 *
 * @param position one more than that of the activation it replaced
 * @param version 0 for routing without a policy
 */
public record PolicyActivation(int position, int version, Instant at, String by) {}
