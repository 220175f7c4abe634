package org.beacon112.persistence.psap;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who has a conversation, by the database.
 *
 * @param tenure absent if no node of a cluster has had it
 * @param unfinished whether some node should have it in memory
 * @param onTheLine whether it is a call that has not ended
 */
public record Holding(
        UUID id, String callId, long version, @Nullable Tenure tenure, boolean unfinished, boolean onTheLine) {}
