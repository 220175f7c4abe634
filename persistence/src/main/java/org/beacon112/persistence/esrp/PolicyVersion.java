package org.beacon112.persistence.esrp;

import java.time.Instant;

/** A stored routing policy, without its document. */
public record PolicyVersion(int version, Instant storedAt, String storedBy, String note) {}
