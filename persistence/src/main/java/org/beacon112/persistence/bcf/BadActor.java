package org.beacon112.persistence.bcf;

import java.time.Instant;

/** A source that has been reported (TS 103 479, 6.2.2), and is shut out until the time given. */
public record BadActor(String sourceId, String reportedBy, Instant reportedAt, Instant until) {}
