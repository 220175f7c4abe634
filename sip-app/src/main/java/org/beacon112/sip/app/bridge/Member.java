package org.beacon112.sip.app.bridge;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.media.Party;
import org.beacon112.media.Security;
import org.beacon112.media.StreamStatus;
import org.jspecify.annotations.Nullable;

/** Whoever is in a conference: over SIP, in a browser, or as a PSAP of this node. */
abstract class Member {
    enum State {
        DIALLING,
        RINGING,
        CONNECTED,
        FAILED,
        ENDED
    }

    final Focus focus;
    final String id;
    final Role role;
    String name;

    @Nullable
    String uri;

    State state = State.RINGING;

    @Nullable
    String fault;

    /** Its unfinished line of real-time text. */
    String typing = "";

    /** Any thread may make one. */
    Member(Focus focus, Role role, String name, @Nullable String uri) {
        this.focus = focus;
        this.role = role;
        this.name = name;
        this.uri = uri;
        id = focus.nextId();
    }

    /** Empty until it has media. */
    abstract Optional<Party> party();

    /** Makes it leave. */
    abstract void drop();

    /** For other parties, who are told no address. */
    final String publicName() {
        if (role == Role.CALLER) {
            return "Caller";
        }
        return name.equals(uri)
                ? Map.of(Role.PSAP, "PSAP", Role.ASSISTANT, "Assistant").getOrDefault(role, "Party")
                : name;
    }

    /** Whether it is connected, or may yet be. */
    final boolean isLive() {
        return state != State.FAILED && state != State.ENDED;
    }

    final List<StreamStatus> streams() {
        return party().map(Party::streams).orElse(List.of());
    }

    List<CallView.StreamView> media() {
        return streams().stream()
                .map(stream -> new CallView.StreamView(
                        stream.type(),
                        stream.codec(),
                        stream.security() != Security.NONE,
                        stream.direction().reversed().attribute(),
                        stream.lost(),
                        Stream.concat(stream.hlangSend().stream(), stream.hlangRecv().stream())
                                .findFirst()
                                .orElse(null)))
                .toList();
    }

    final CallView.PartyView view() {
        return new CallView.PartyView(
                id,
                role.toString(),
                name,
                uri,
                state.name().toLowerCase(Locale.ROOT),
                fault,
                party().filter(Party::isMuted).isPresent(),
                typing,
                media());
    }
}
