package org.beacon112.ejb.pemea;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.logging.Logger;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.node.Secret;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.ejb.outage.Outages;
import org.beacon112.ejb.psap.ConversationEvents;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.psap.RoomMoved;
import org.beacon112.ejb.translation.Translator;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.persistence.pemea.RoomEntry;
import org.beacon112.persistence.pemea.RoomStore;
import org.beacon112.persistence.pemea.RoomTurn;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.pemea.Invitation;
import org.beacon112.protocol.pemea.Participant;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.PemeaKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The node's PEMEA rooms. Those that have not ended are in memory; the queues' limits bound their number. */
@ApplicationScoped
public class Rooms {
    private static final Logger LOG = Logger.getLogger(Rooms.class.getName());
    private static final int THREADS = 4;
    private static final int TICK_SECONDS = 2;
    private static final int PAGE = 1_000;
    private static final int NOT_YET = 503;

    private record Show(UUID room) {}

    private record Open(UUID room) {}

    private record Opened(@Nullable RoomView view) {}

    private record Invite(UUID room, Participant.Role role, String by) {}

    private record Invited(@Nullable Invitation invitation) {}

    private final Map<UUID, Room> rooms = new ConcurrentHashMap<>();

    @Inject
    private Settings settings;

    @Inject
    private RoomStore store;

    @Inject
    private Durability durability;

    @Inject
    private Outages outages;

    @Inject
    private Secret secret;

    @Inject
    private Translator translator;

    @Inject
    private Fetcher fetcher;

    @Inject
    private ConversationEvents events;

    @Inject
    private FarRooms far;

    @EJB
    private Psap psap;

    @Resource
    private ManagedThreadFactory threads;

    @Resource
    private ManagedScheduledExecutorService timers;

    private final Instant startedAt = Instant.now();
    private final AtomicBoolean loading = new AtomicBoolean();
    private volatile boolean loaded;
    private ExecutorService turns;
    private RoomContext context;
    private @Nullable ScheduledFuture<?> ticking;

    @PostConstruct
    void assemble() {
        Clock clock = Clock.systemUTC();
        // Each room has one turn in this queue at most. A socket that closes after the stop has nothing to tell.
        turns = new ThreadPoolExecutor(
                THREADS,
                THREADS,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                threads,
                new ThreadPoolExecutor.DiscardPolicy());
        Detour<RoomTurn> detour = outages.detour(
                Detour.Kind.ROOM, RoomTurn.class, turn -> turn.room().id().toString());
        detour.replayBy(spooled -> spooled.forEach(this::replay));
        context = new RoomContext(
                settings,
                clock,
                turns,
                (room, entries) -> detour.write(new RoomTurn(room, entries), () -> write(room, entries)),
                new PsapDesk(psap),
                translator,
                fetcher,
                new Tokens(
                        claims -> secret.derive("room token", claims), settings.get(PemeaKeys.TOKEN_LIFETIME), clock));
    }

    void restore(@Observes Node.Restoring restoring) {
        load();
        psap.rooms().connect(this::send);
        events.subscribe(this::changed);
        ticking = timers.scheduleWithFixedDelay(this::tick, TICK_SECONDS, TICK_SECONDS, TimeUnit.SECONDS);
    }

    void join(@Observes Cluster.Joining cluster) {
        far.serve(cluster.peers(), Show.class, asked -> view(asked.room()).orElseThrow());
        far.serve(
                cluster.peers(),
                Open.class,
                asked -> new Opened(open(asked.room()).orElse(null)));
        far.serve(
                cluster.peers(),
                Invite.class,
                asked -> new Invited(
                        invite(asked.room(), asked.role(), asked.by()).orElse(null)));
    }

    /** A room is where its conversation is. */
    void follow(@Observes RoomMoved moved) {
        Optional.ofNullable(rooms.remove(moved.conversation())).ifPresent(Room::leave);
        if (moved.here()) {
            store.find(moved.conversation())
                    .filter(stored -> stored.state() != StoredRoom.State.ENDED)
                    .ifPresent(this::load);
        }
    }

    /** Interrupts no thread, since that would close H2's file. */
    @PreDestroy
    void stop() {
        if (ticking != null) {
            ticking.cancel(false);
        }
        turns.shutdown();
    }

    /** Blocks. Empty once it has ended. */
    public Optional<RoomView> open(UUID id) {
        return far.ask(id, new Open(id), Opened.class)
                .map(opened -> Optional.ofNullable(opened.view()))
                .orElseGet(() -> find(id).map(room -> PsapDesk.await(room.open())));
    }

    /** Blocks. Empty unless it is open, and has a place. */
    public Optional<Invitation> invite(UUID id, Participant.Role role, String by) {
        return far.ask(id, new Invite(id, role, by), Invited.class)
                .map(invited -> Optional.ofNullable(invited.invitation()))
                .orElseGet(() -> find(id).flatMap(room -> PsapDesk.await(room.invite(role, by))));
    }

    /** Empty once it has ended. In a cluster it brings the room to this node, which may block. */
    public Optional<Room> find(UUID id) {
        if (!rooms.containsKey(id)) {
            psap.rooms().fetch(id).join();
        }
        return Optional.ofNullable(rooms.get(id))
                .filter(room -> room.view().room().state() != StoredRoom.State.ENDED);
    }

    /** Of an ended room too. */
    public Optional<RoomView> view(UUID id) {
        return Optional.ofNullable(rooms.get(id))
                .map(Room::view)
                .or(() -> far.ask(id, new Show(id), RoomView.class))
                .or(() -> store.find(id).map(this::ofEnded));
    }

    /** Empty for a token that is not ours, is for another room, or has expired. */
    public Optional<Pass> check(UUID room, String token) {
        return context.tokens().check(room, token);
    }

    /** Oldest first. */
    public List<RoomEntry> log(UUID id, int after, int limit) {
        return store.log(id, after, limit);
    }

    Optional<RoomView> byCallId(String callId) {
        Optional<RoomView> running = rooms.values().stream()
                .map(Room::view)
                .filter(view -> view.room().callId().equals(callId))
                .min(Comparator.comparing(view -> view.room().state()));
        try {
            return running.or(() -> store.byCallId(callId).flatMap(stored -> view(stored.id())));
        } catch (DatabaseDownException e) {
            // A new emergency must be taken, even if one that has ended then opens again.
            return Optional.empty();
        }
    }

    /** The conversation's room, which is made if there is none. */
    Room of(Conversation conversation, StoredRoom.Provider provider) {
        Conversation.Origin origin = conversation.origin();
        if (!loaded && origin.startedAt().isBefore(startedAt)) {
            // A new room would write over the log of the one that the database has.
            throw new DatabaseDownException();
        }
        return rooms.computeIfAbsent(
                conversation.id(),
                id -> new Room(
                        context,
                        new StoredRoom(
                                id,
                                origin.callId(),
                                origin.psap(),
                                StoredRoom.State.WAITING,
                                provider,
                                StoredRoom.Invocation.NONE)));
    }

    /** A room's log must be whole in the database first. */
    private void load() {
        if (loaded || ClusterKeys.isOn(settings) || !outages.isCaughtUp() || !loading.compareAndSet(false, true)) {
            return;
        }
        try {
            store.unended().stream()
                    .filter(stored -> !rooms.containsKey(stored.id()))
                    .forEach(this::load);
            loaded = true;
        } catch (PersistenceException e) {
            LOG.warning("The stored rooms have to wait: " + Failures.kind(e));
        } finally {
            loading.set(false);
        }
    }

    private void load(StoredRoom stored) {
        Room room = new Room(context, stored);
        for (List<RoomEntry> page = log(stored.id(), 0, PAGE);
                !page.isEmpty();
                page = log(stored.id(), page.get(page.size() - 1).seq(), PAGE)) {
            page.forEach(room::restore);
        }
        rooms.put(stored.id(), room);
        room.resume();
    }

    private void write(StoredRoom room, List<RoomEntry> entries) {
        store.write(room, entries);
        durability.sync();
    }

    /** A backup may have the turn in its spool, and later ones in its database. */
    private void replay(RoomTurn turn) {
        write(
                store.find(turn.room().id())
                        .filter(stored -> stored.state().compareTo(turn.room().state()) > 0)
                        .orElse(turn.room()),
                turn.entries());
    }

    private RoomView ofEnded(StoredRoom stored) {
        return new RoomView(stored, context.uri(stored), List.of());
    }

    private void send(Conversation conversation, Message.Out message, IntConsumer result) {
        Room room = rooms.get(conversation.id());
        List<Wording> wordings = message.details().wordings();
        if (room == null) {
            result.accept(conversation.state() == Conversation.State.CLOSED ? Talk.UNDELIVERABLE : NOT_YET);
        } else {
            room.fromPsap(
                    message.seq(),
                    wordings.isEmpty() ? List.of(new Wording(null, message.text())) : wordings,
                    message.kind() == Message.Kind.STOP,
                    result);
        }
    }

    private void changed(Conversation conversation) {
        Room room = rooms.get(conversation.id());
        if (room != null
                && conversation.state() != Conversation.State.WAITING
                && room.view().room().state() == StoredRoom.State.WAITING) {
            room.follow();
        }
    }

    private void tick() {
        if (!loaded) {
            turns.execute(this::load);
        }
        rooms.values().removeIf(Room::isFinished);
        rooms.values().forEach(Room::tick);
    }
}
