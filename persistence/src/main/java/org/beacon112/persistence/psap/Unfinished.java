package org.beacon112.persistence.psap;

import java.util.List;

/**
 * What a starting node needs to take a conversation up again. It holds none of the caller's text.
 *
 * @param fingerprints of the messages so far
 * @param characters in their texts
 * @param undelivered the messages that are still owed to the caller
 */
public record Unfinished(
        Conversation conversation, List<String> fingerprints, long characters, List<Message.Out> undelivered) {}
