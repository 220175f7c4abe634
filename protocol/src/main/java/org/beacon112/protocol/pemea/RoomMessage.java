package org.beacon112.protocol.pemea;

import java.util.List;
import org.beacon112.protocol.lmpe.Wording;
import org.jspecify.annotations.Nullable;

/** What a participant sends to a room (TS 103 756, 7). */
public sealed interface RoomMessage {
    /** @param since the history after this timestamp is replayed */
    record Join(Participant user, List<String> languages, long since) implements RoomMessage {}

    /** A TEXT_MESSAGE, or with a reference a REPLY. */
    record Text(Wording message, @Nullable String reference) implements RoomMessage {}

    record Translations(String reference, List<Wording> translations) implements RoomMessage {}
}
