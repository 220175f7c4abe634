package org.beacon112.ejb.pemea;

import java.net.URI;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.node.OwnUrls;
import org.beacon112.ejb.translation.Translator;
import org.beacon112.persistence.pemea.RoomEntry;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.settings.PemeaKeys;
import org.beacon112.settings.Settings;

/**
 * What every room works with.
 *
 * @param threads run the rooms' turns, which wait for the database
 * @param store returns once the room and the entries are durable
 */
record RoomContext(
        Settings settings,
        InstantSource clock,
        Executor threads,
        BiConsumer<StoredRoom, List<RoomEntry>> store,
        Desk desk,
        Translator translator,
        Fetcher fetcher,
        Tokens tokens) {

    /** A room's conversation. The methods return once the change is durable, or throw. */
    interface Desk {
        void post(UUID id, String author, Wording wording, String key);

        void end(UUID id);

        Optional<Conversation.Handling> handling(UUID id);

        /** Makes the desks read the room again. */
        void touch(UUID id);
    }

    /** A provider that is reached without TLS, as only loopback may be, is invited without it too. */
    String uri(StoredRoom room) {
        String imUri = room.provider().imUri();
        boolean plain = imUri != null && !Exchanges.isSecure(URI.create(imUri));
        return OwnUrls.base(settings, PemeaKeys.PUBLIC_URL, !plain) + "/pemea/rooms/" + room.id();
    }
}
