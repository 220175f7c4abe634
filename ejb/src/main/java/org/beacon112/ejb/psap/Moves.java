package org.beacon112.ejb.psap;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.sip.ReturnPath;

/**
 * What a chat needs of the node in order to move to another PSAP.
 *
 * @param redirection where a rule sends a chat that has just opened
 * @param relayed the way to a caller whose chat this node passes on to another installation
 */
record Moves(
        Function<Conversation, Optional<Transferee>> redirection,
        Function<Conversation, Optional<ReturnPath>> relayed,
        Consumer<ChatMoved> announce) {}
