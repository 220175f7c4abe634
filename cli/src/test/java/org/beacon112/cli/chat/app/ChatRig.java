package org.beacon112.cli.chat.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A chat with a {@link ScriptedPsap}, in which no timer fires unless a test asks for it. */
abstract class ChatRig {
    static final Duration NEVER = Duration.ofHours(1);
    static final Duration SOON = Duration.ofMillis(20);
    static final Duration SECOND = Duration.ofSeconds(1);
    static final Timing QUIET = new Timing(NEVER, NEVER, SOON, NEVER);
    static final String ZURICH = "47.37700 N, 8.54000 E, within 25 m";

    final List<ChatEvent> events = new CopyOnWriteArrayList<>();
    ScriptedPsap psap;
    Chat chat;

    @BeforeEach
    void listen() throws IOException {
        psap = new ScriptedPsap();
    }

    @AfterEach
    void close() throws Exception {
        chat.closeNow(Duration.ZERO);
        end();
        psap.close();
    }

    void open(Timing timing) {
        Location zurich = Location.of(new Shape.Circle(new Position(47.377, 8.54), 25));
        Opening opening = new Opening(new Caller("sip:caller@app.example", ""), "urn:service:sos", zurich, "Hilfe");
        chat = Chat.open(new Border("127.0.0.1", psap.port(), null), opening, timing, events::add);
    }

    /** When this returns, the chat has dealt with all that came before, and has sent nothing meanwhile. */
    void settle() throws IOException {
        assertThat(psap.say("urn:emergency:uid:callid:0123456789:other", "sip:x@y", 260, 0, ""))
                .isEqualTo(481);
    }

    ChatEvent.Ended end() throws Exception {
        return chat.ended().get(20, TimeUnit.SECONDS);
    }

    <T> List<T> eventsOf(Class<T> type) {
        return events.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
