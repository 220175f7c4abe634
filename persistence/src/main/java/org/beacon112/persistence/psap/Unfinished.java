package org.beacon112.persistence.psap;

import java.util.List;

/**
 * What a starting node needs to take a conversation up again. It holds none of the caller's text.
 *
 * @param fingerprints of the messages and data so far
 * @param characters in their texts
 * @param undelivered the messages that are still owed to the caller
 * @param sources the newest fix of each source
 */
public record Unfinished(
        Conversation conversation,
        List<String> fingerprints,
        long characters,
        List<Message.Out> undelivered,
        List<Fix> sources) {
    public Unfinished(
            Conversation conversation, List<String> fingerprints, long characters, List<Message.Out> undelivered) {
        this(conversation, fingerprints, characters, undelivered, List.of());
    }
}
