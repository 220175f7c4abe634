package org.beacon112.sip.app.bridge;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.bridge.CallRecord;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.events.Timers;
import org.beacon112.ejb.psap.CallerLink;
import org.beacon112.ejb.psap.ConflictException;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.additional.VCard;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.sip.container.Content;
import org.jspecify.annotations.Nullable;

/** A {@link Seat} for any thread. */
final class SeatControl implements CallControl {
    private static final int MAX_BROWSERS = 4;

    final Seat seat;

    private final Focus focus;
    private final Timers loop;

    SeatControl(Focus focus) {
        this.focus = focus;
        seat = new Seat(focus);
        loop = focus.node.loop();
    }

    @Override
    public void attach(CallRecord record) {
        loop.execute(() -> seat.attach(record));
    }

    @Override
    public void learn(CallProfile profile, List<VCard> cards) {
        loop.execute(() -> {
            seat.profile = profile.and(seat.profile);
            seat.cards = cards;
            focus.changed();
        });
    }

    @Override
    public void ring() {
        loop.execute(() -> seat.approach.ring());
    }

    @Override
    public void answer(boolean msdRead, @Nullable String text) {
        loop.execute(() -> seat.answer(msdRead, text));
    }

    @Override
    public void end(int status) {
        loop.execute(() -> seat.close(status));
    }

    @Override
    public void release() {
        loop.execute(seat::drop);
    }

    @Override
    public Optional<Ending> ending() {
        return Optional.ofNullable(seat.ending);
    }

    @Override
    public void send(CallerLink.Outgoing message, IntConsumer result) {
        loop.execute(() -> seat.pen.send(message, result));
    }

    @Override
    public CallControl share() {
        SeatControl other = new SeatControl(focus);
        loop.execute(() -> {
            seat.bridgeCaller();
            focus.add(other.seat);
            focus.talk.recent().forEach(other.seat::hear);
            if (focus.isOver()) {
                other.seat.leave(Ending.ABANDONED);
            }
        });
        return other;
    }

    @Override
    public boolean hasText() {
        return seat.hasText;
    }

    @Override
    public boolean isWith(CallControl other) {
        return other instanceof SeatControl control && control.focus.equals(focus);
    }

    @Override
    public CompletableFuture<CallView> invitePsap(Transfer.Peer psap, String route, Briefing briefing) {
        CompletableFuture<Integer> answered = new CompletableFuture<>();
        return act(() -> {
                    seat.bridgeCaller();
                    focus.invitations.outsidePsap(psap, route, briefing, status -> {
                        if (status >= 200) {
                            answered.complete(status);
                        }
                    });
                })
                .thenCompose(dialling -> answered.thenApply(status -> {
                    if (status >= 300) {
                        throw new ConflictException(psap.name() + " has not taken the call (" + status + ").");
                    }
                    return dialling;
                }));
    }

    @Override
    public CompletableFuture<CallView> view() {
        return CompletableFuture.supplyAsync(seat::call, loop);
    }

    @Override
    public CompletableFuture<BrowserAnswer> joinBrowser(String user, SessionDescription offer) {
        return CompletableFuture.supplyAsync(
                () -> {
                    requireAnswered();
                    dropBrowser(user);
                    if (focus.live(Browser.class).size() >= MAX_BROWSERS) {
                        throw new ConflictException("The call has " + MAX_BROWSERS + " call takers already.");
                    }
                    Browser browser = new Browser(seat, user);
                    focus.add(browser);
                    SessionDescription answer = browser.answer(offer);
                    if (browser.streams().isEmpty()) {
                        browser.drop();
                        throw new ConflictException("None of the offered media can be used, or no port is free.");
                    }
                    return new BrowserAnswer(answer.toString(), browser.id);
                },
                loop);
    }

    @Override
    public CompletableFuture<CallView> leaveBrowser(String user) {
        return act(() -> dropBrowser(user));
    }

    @Override
    public CompletableFuture<CallView> hold(boolean held) {
        return whenAnswered(() -> focus.hold(held));
    }

    @Override
    public CompletableFuture<CallView> showVideo(@Nullable String party) {
        return whenAnswered(() -> focus.show(party == null ? null : withMedia(party)));
    }

    @Override
    public CompletableFuture<CallView> changeMedia(Set<String> added, Set<String> removed) {
        return whenAnswered(() -> {
            Leg caller = focus.caller;
            if (caller == null || caller.state != Member.State.CONNECTED) {
                throw new ConflictException("The caller is not connected.");
            }
            Set<String> wanted = new HashSet<>(caller.session.intended());
            wanted.addAll(added);
            wanted.removeAll(removed);
            caller.session.change(wanted);
        });
    }

    @Override
    public CompletableFuture<CallView> dial(String uri) {
        return whenAnswered(() -> focus.invitations.party(uri, Content.NONE, status -> {}));
    }

    @Override
    public CompletableFuture<CallView> addAssistant(@Nullable AssistingService service) {
        return whenAnswered(() -> focus.invitations.assistant(
                service != null
                        ? service.uri()
                        : seat.suggestion()
                                .orElseThrow(() -> new ConflictException(
                                        "The caller has named no assisting service, and none matches its languages."))
                                .uri()));
    }

    @Override
    public CompletableFuture<CallView> mute(String party, boolean muted) {
        return act(() -> withMedia(party).party().orElseThrow().mute(muted));
    }

    @Override
    public CompletableFuture<CallView> drop(String party) {
        return whenAnswered(() -> {
            Member member = member(party);
            if (member.equals(focus.caller)) {
                throw new ConflictException("The caller is not dropped; close the conversation.");
            }
            member.drop();
        });
    }

    @Override
    public CompletableFuture<CallView> type(String user, String line) {
        return whenAnswered(() -> seat.pen.type(user, line));
    }

    private CompletableFuture<CallView> whenAnswered(Runnable action) {
        return act(() -> {
            requireAnswered();
            action.run();
        });
    }

    private CompletableFuture<CallView> act(Runnable action) {
        return CompletableFuture.supplyAsync(
                () -> {
                    action.run();
                    focus.changed();
                    return seat.call();
                },
                loop);
    }

    private void requireAnswered() {
        if (seat.state != Member.State.CONNECTED) {
            throw new ConflictException(seat.isLive() ? "The call has yet to be answered." : "The call has ended.");
        }
    }

    private void dropBrowser(String user) {
        focus.live(Browser.class).stream()
                .filter(browser -> browser.seat.equals(seat) && browser.name.equals(user))
                .forEach(Browser::drop);
    }

    private Member member(String id) {
        return focus.members().stream()
                .filter(member -> member.id.equals(id) && member.state != Member.State.ENDED && !member.equals(seat))
                .findFirst()
                .orElseThrow(() -> new ConflictException("The call has no such party; it may have left."));
    }

    private Member withMedia(String id) {
        return Optional.of(member(id))
                .filter(member -> member.party().isPresent())
                .orElseThrow(() -> new ConflictException("That party has no media."));
    }
}
