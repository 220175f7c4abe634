package org.beacon112.persistence.psap;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.io.Serializable;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The key of a message or a location: its conversation, and its number there. */
@Embeddable
public class EntryKey implements Serializable {
    private static final long serialVersionUID = 1L;

    @Column(name = "conversation_id")
    private UUID conversation;

    private int seq;

    protected EntryKey() {}

    public EntryKey(UUID conversation, int seq) {
        this.conversation = conversation;
        this.seq = seq;
    }

    UUID conversation() {
        return conversation;
    }

    public int seq() {
        return seq;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EntryKey key && conversation.equals(key.conversation) && seq == key.seq;
    }

    @Override
    public int hashCode() {
        return Objects.hash(conversation, seq);
    }
}
