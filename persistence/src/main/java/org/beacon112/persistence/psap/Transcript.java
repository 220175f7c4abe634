package org.beacon112.persistence.psap;

import java.util.List;

/**
 * A conversation's messages, the newest part of its trail and its data, each oldest first.
 *
 * @param sources the newest fix of each source
 */
public record Transcript(List<Message> messages, List<Fix> fixes, List<Fix> sources, List<Datum> data) {
    public Transcript(List<Message> messages, List<Fix> fixes) {
        this(messages, fixes, List.of(), List.of());
    }
}
