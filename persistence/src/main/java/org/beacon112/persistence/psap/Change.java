package org.beacon112.persistence.psap;

import java.util.List;

/**
 * What one event did to a conversation. It is stored whole or not at all.
 *
 * @param conversation as it is afterwards
 * @param redelivered earlier outgoing messages whose delivery state changed
 */
public record Change(Conversation conversation, List<Message> added, List<Message.Out> redelivered, List<Fix> fixes) {}
