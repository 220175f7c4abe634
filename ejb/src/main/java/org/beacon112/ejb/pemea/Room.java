package org.beacon112.ejb.pemea;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.logging.Logger;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Secret;
import org.beacon112.persistence.pemea.RoomEntry;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.pemea.Invitation;
import org.beacon112.protocol.pemea.Participant;
import org.beacon112.protocol.pemea.RoomJson;
import org.beacon112.protocol.pemea.RoomMessage;
import org.beacon112.settings.Keys;
import org.beacon112.settings.TranslationKeys;
import org.jspecify.annotations.Nullable;

/**
 * One emergency's room: it waits for a call taker, is open, and ends with its context (TS 103 756, 6.1 and 6.2). Each
 * event takes its turn, so no method blocks.
 */
public final class Room {
    private static final Logger LOG = Logger.getLogger(Room.class.getName());

    /** How long a closed conversation's last messages have to arrive. */
    private static final Duration FAREWELL = Duration.ofSeconds(5);

    private final RoomContext context;
    private final ProviderCalls calls;
    private final Serial turns;
    private final Scribe scribe;
    private final Attendance attendance;
    private final Talk talk;
    private StoredRoom stored;
    private CompletableFuture<Void> support = completedFuture(null);
    private volatile RoomView view;
    private volatile boolean finished;

    Room(RoomContext context, StoredRoom stored) {
        this.context = context;
        this.stored = stored;
        calls = new ProviderCalls(context.fetcher());
        turns = new Serial(context.threads());
        scribe = new Scribe(context);
        String name = context.settings()
                .values()
                .getOrDefault(Keys.PSAP_NAME.of(stored.psap()).name(), stored.psap());
        attendance = new Attendance(
                new RoomJson.Listed(
                        new Participant(name, Participant.Role.PSAP),
                        List.of(TranslationKeys.language(context.settings(), stored.psap())),
                        true),
                context.translator().isOn());
        talk = new Talk(context, stored.id(), scribe, attendance, this::inTurn);
        view = new RoomView(stored, context.uri(stored), List.of());
    }

    /** Call with each entry of its log, and then {@link #resume}. */
    void restore(RoomEntry entry) {
        try {
            scribe.restore(entry);
            if (entry.kind() == RoomEntry.Kind.JOINED
                    && RoomJson.read(entry.content()) instanceof RoomMessage.Join join) {
                attendance.joined(entry.party(), join, null);
            }
        } catch (BadJsonException e) {
            LOG.warning("Entry " + entry.seq() + " of room " + stored.id() + " cannot be read");
        }
    }

    /** Takes up an invocation that the node's stop has cut short. */
    void resume() {
        inTurn(() -> {
            if (stored.invocation().stage() == StoredRoom.Stage.PENDING) {
                invoke();
            }
        });
    }

    public RoomView view() {
        return view;
    }

    /** Opens it and invokes the provider; in an open room, repeats an invocation that has failed. */
    public CompletableFuture<RoomView> open() {
        return take(() -> {
            if (stored.state() == StoredRoom.State.WAITING) {
                whenWaiting();
            } else if (stored.state() == StoredRoom.State.OPEN
                    && stored.invocation().stage() == StoredRoom.Stage.FAILED) {
                invoke();
            }
        });
    }

    /** A token for one more party. Empty unless the room is open and has a place. */
    public CompletableFuture<Optional<Invitation>> invite(Participant.Role role, String by) {
        AtomicReference<@Nullable Invitation> invitation = new AtomicReference<>();
        return take(() -> {
                    Pass pass = new Pass(
                            stored.id(),
                            role.name().toLowerCase(Locale.ROOT) + "-"
                                    + Secret.randomToken().substring(0, 12),
                            role);
                    if (stored.state() == StoredRoom.State.OPEN && attendance.hasPlaceFor(pass)) {
                        scribe.log(RoomEntry.Kind.NOTE, pass.party(), "Invited by " + by + ".");
                        invitation.set(context.tokens().issue(pass, context.uri(stored)));
                    }
                })
                .thenApply(done -> Optional.ofNullable(invitation.get()));
    }

    public void connected(Line line) {
        inTurn(() -> {
            if (stored.state() == StoredRoom.State.OPEN) {
                attendance.connected(line);
            } else {
                line.close("The emergency has ended");
            }
        });
    }

    /** @param done runs when the frame has had its turn */
    public void received(Line line, String frame, Runnable done) {
        inTurn(() -> {
            scribe.afterWriting(done);
            talk.received(line, frame);
        });
    }

    public void disconnected(Line line) {
        inTurn(() -> talk.left(line));
    }

    /** The capabilities that the PEMEA node has told, at first or anew. */
    CompletableFuture<RoomView> offered(StoredRoom.Provider provider) {
        return take(() -> {
            boolean changed = !provider.told().equals(stored.provider().told());
            if (changed) {
                stored = stored.with(provider);
            }
            if (changed || support.isDone()) {
                tellSupport();
            }
            if (changed && stored.state() == StoredRoom.State.OPEN && !attendance.hasCaller()) {
                invoke();
            }
        });
    }

    void fromPsap(int seq, List<Wording> wordings, boolean last, IntConsumer result) {
        inTurn(() -> {
            if (stored.state() == StoredRoom.State.WAITING && !last) {
                whenWaiting();
            }
            if (stored.state() == StoredRoom.State.OPEN) {
                talk.fromPsap(seq, wordings, result);
            } else {
                result.accept(Talk.UNDELIVERABLE);
            }
            if (last) {
                finish();
            }
        });
    }

    /** The context has been deleted. Texts that came before it are stored first. */
    CompletableFuture<RoomView> end() {
        return take(() -> {
            context.desk().end(stored.id());
            finish();
        });
    }

    /** Another node has it now, where the participants can join again. */
    void leave() {
        inTurn(() -> talk.disconnect("The room has moved; connect again"));
    }

    /** Does what the conversation's state, and time, call for. */
    void follow() {
        inTurn(() -> context.desk().handling(stored.id()).ifPresent(this::follow));
    }

    void tick() {
        if (turns.isIdle()) {
            follow();
        }
    }

    /** Whether it has ended, and that is stored. */
    boolean isFinished() {
        return finished;
    }

    private void follow(Conversation.Handling handling) {
        Instant now = context.clock().instant();
        Instant expiry = stored.invocation().tokenExpiry();
        if (handling.closedAt() != null) {
            if (handling.closedBy() != Conversation.Party.TAKER
                    || now.isAfter(handling.closedAt().plus(FAREWELL))) {
                finish();
            }
        } else if (handling.state() == Conversation.State.ACTIVE && stored.state() == StoredRoom.State.WAITING) {
            whenWaiting();
        } else if (expiry != null && !now.isBefore(expiry) && !attendance.hasCaller()) {
            stored = stored.with(
                    new StoredRoom.Invocation(StoredRoom.Stage.FAILED, "the provider's token has expired", null));
        }
    }

    private void whenWaiting() {
        stored = stored.with(StoredRoom.State.OPEN);
        scribe.log(RoomEntry.Kind.NOTE, "", "The room is open.");
        invoke();
    }

    private void finish() {
        if (stored.state() != StoredRoom.State.ENDED) {
            stored = stored.with(StoredRoom.State.ENDED);
            scribe.log(RoomEntry.Kind.NOTE, "", "The room has ended.");
            talk.end();
        }
    }

    private void tellSupport() {
        StoredRoom.Provider provider = stored.provider();
        support = calls.tellSupport(provider)
                .thenRun(() -> inTurn(
                        () -> stored = stored.provider().equals(provider) ? stored.with(provider.told()) : stored));
    }

    /** A provider accepts an invocation only from the node that has told it of its support (6.1.1). */
    @SuppressWarnings("FutureReturnValueIgnored") // the outcome is stored
    private void invoke() {
        stored = stored.with(new StoredRoom.Invocation(StoredRoom.Stage.PENDING, null, null));
        StoredRoom.Provider provider = stored.provider();
        Invitation invitation = context.tokens().issue(Pass.ofCaller(stored.id()), context.uri(stored));
        if (support.isDone()) {
            tellSupport();
        }
        CompletableFuture<Void> told = support;
        // The provider may connect at once, and must then find the room open.
        scribe.afterWriting(() -> told.exceptionally(untold -> null)
                .thenCompose(anyway -> calls.invoke(provider, invitation))
                .whenComplete((done, failure) -> inTurn(() -> invoked(invitation, failure))));
    }

    private void invoked(Invitation invitation, @Nullable Throwable failure) {
        String fault = failure == null ? null : FetchException.unwrap(failure).getMessage();
        stored = stored.with(
                failure == null
                        ? new StoredRoom.Invocation(
                                StoredRoom.Stage.ACCEPTED, null, Instant.ofEpochSecond(invitation.expiry()))
                        : new StoredRoom.Invocation(StoredRoom.Stage.FAILED, fault, null));
        scribe.log(
                RoomEntry.Kind.NOTE,
                Pass.ofCaller(stored.id()).party(),
                failure == null
                        ? "The provider has accepted the invocation."
                        : "The invocation has failed: " + fault + ".");
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the failure is logged, and the next tick makes up for it
    private void inTurn(Runnable step) {
        take(step).exceptionally(failure -> {
            LOG.warning("A step of room " + view.room().id() + " failed: " + Failures.kind(failure));
            return view;
        });
    }

    private CompletableFuture<RoomView> take(Runnable step) {
        return CompletableFuture.supplyAsync(
                () -> {
                    boolean written;
                    try {
                        step.run();
                    } finally {
                        written = settle();
                    }
                    if (!written) {
                        throw new IllegalStateException("the room could not be stored");
                    }
                    return view;
                },
                turns);
    }

    private boolean settle() {
        RoomView before = view;
        view = new RoomView(
                stored, context.uri(stored), stored.state() == StoredRoom.State.OPEN ? attendance.users() : List.of());
        boolean written = scribe.flush(stored);
        finished = written && stored.state() == StoredRoom.State.ENDED;
        if (!view.equals(before)) {
            context.desk().touch(stored.id());
        }
        return written;
    }
}
