package org.beacon112.web.psap;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.websocket.CloseReason.CloseCodes;
import jakarta.websocket.Session;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.beacon112.ejb.bridge.CallEvents;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.console.Users;
import org.beacon112.ejb.desk.NoteEvents;
import org.beacon112.ejb.desk.Staffing;
import org.beacon112.ejb.psap.ConversationEvents;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.Role;
import org.beacon112.settings.User;
import org.beacon112.web.Authentication;

/** The desks that are connected. Each is told of its own PSAP's conversations alone. */
@ApplicationScoped
public class Desks {
    private static final int MAX_DESKS = 2000;
    private static final int PING_SECONDS = 10;
    private static final String OFFERS = "{\"type\":\"transfers\"}";
    private static final String TAKERS = "{\"type\":\"takers\"}";
    private static final String PING = "{\"type\":\"ping\"}";

    private final Map<Session, DeskSocket> sockets = new ConcurrentHashMap<>();
    private final Consumer<Conversation> listener = this::changed;
    private final Consumer<CallView> callListener = this::changed;
    private final Jsonb json = JsonbBuilder.create();

    @Inject
    private ConversationEvents events;

    @Inject
    private CallEvents calls;

    @Inject
    private Authentication authentication;

    @Inject
    private NoteEvents notes;

    @Inject
    private Staffing staffing;

    @Resource
    private ManagedScheduledExecutorService timers;

    private ScheduledFuture<?> pinging;

    @PostConstruct
    void start() {
        events.subscribeToAll(listener);
        calls.subscribe(callListener);
        notes.subscribe(this::notesChanged);
        events.subscribeToOffers(psap -> tell(psap, OFFERS));
        staffing.subscribe(psap -> tell(psap, TAKERS));
        pinging = timers.scheduleWithFixedDelay(this::ping, PING_SECONDS, PING_SECONDS, TimeUnit.SECONDS);
    }

    @PreDestroy
    void stop() {
        pinging.cancel(false);
        events.unsubscribe(listener);
        calls.unsubscribe(callListener);
    }

    void add(Session session, Headers handshake) {
        Optional<User> user = taker(handshake);
        if (user.isEmpty()) {
            DeskSocket.close(session, CloseCodes.VIOLATED_POLICY, "Not signed in as a call taker");
        } else if (sockets.size() >= MAX_DESKS) {
            DeskSocket.close(session, CloseCodes.TRY_AGAIN_LATER, "Too many desks");
        } else {
            DeskSocket socket = new DeskSocket(session, user.get(), handshake);
            staffing.seen(user.get());
            sockets.put(session, socket);
            socket.send(PING, PING);
        }
    }

    void remove(Session session) {
        sockets.remove(session);
    }

    private void notesChanged(NoteEvents.Changed changed) {
        tell(changed.psap(), "{\"type\":\"notes\",\"id\":\"" + changed.conversation() + "\"}");
    }

    /** For an event that says only what to read again. */
    private void tell(String psap, String event) {
        sockets.values().stream()
                .filter(socket -> socket.user().serves(psap))
                .forEach(socket -> socket.send(event, event));
    }

    private Optional<User> taker(Headers handshake) {
        return authentication
                .user(handshake)
                .filter(user -> user.is(Role.TAKER))
                .filter(user -> !Authentication.isCrossSite(handshake));
    }

    private void changed(Conversation conversation) {
        List<DeskSocket> concerned = sockets.values().stream()
                .filter(socket -> socket.user().serves(conversation.origin().psap()))
                .toList();
        if (!concerned.isEmpty() && !conversation.origin().test()) {
            String event =
                    json.toJson(Map.of("type", "conversation", "conversation", ConversationView.summary(conversation)));
            concerned.forEach(socket -> socket.send(conversation.id(), event));
        }
    }

    private void changed(CallView call) {
        List<DeskSocket> concerned = sockets.values().stream()
                .filter(socket -> socket.user().serves(call.psap()))
                .toList();
        if (!concerned.isEmpty()) {
            String event = json.toJson(Map.of("type", "call", "call", call));
            concerned.forEach(socket -> socket.send("call " + call.conversation(), event));
        }
    }

    void recheck(@Observes Users.Revoked revoked) {
        ping();
    }

    /** A socket ends with its sign-in, and when the user has another role or PSAP. */
    private void ping() {
        staffing.expire();
        sockets.forEach((session, socket) -> {
            if (taker(socket.handshake()).equals(Optional.of(socket.user()))) {
                staffing.seen(socket.user());
                socket.send(PING, PING);
            } else {
                remove(session);
                DeskSocket.close(session, CloseCodes.VIOLATED_POLICY, "The sign-in has ended");
            }
        });
    }
}
