package org.beacon112.sip.app.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.media.Party;
import org.beacon112.media.PartyOptions;
import org.beacon112.media.audio.Tone;
import org.beacon112.persistence.bridge.AssistingService.Modality;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.settings.BridgeKeys;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.jspecify.annotations.Nullable;

/** One conference (RFC 4579): who is in it, and when it ends. Any thread may make one. */
final class Focus {
    private static final int MAX_KEYS = 64;

    final Surroundings node;
    final Foci all;
    final Mixer mixer;
    final Talk talk = new Talk(this);
    final Watchers watchers = new Watchers(this);
    final Invitations invitations = new Invitations(this);

    /** The user part of its URI, which only its parties know. */
    final String user = Foci.newUser();

    /** The PSAP that has taken the call; absent for a conference from the factory. */
    final @Nullable String psap;

    @Nullable
    Leg caller;

    @Nullable
    Leg creator;

    @Nullable
    Member shown;

    boolean held;
    String keys = "";

    private final List<Member> members = new ArrayList<>();
    private final AtomicInteger ids = new AtomicInteger();
    private @Nullable Party soothed;
    private boolean publishing;
    private boolean over;

    Focus(Foci all, @Nullable String psap) {
        this.all = all;
        this.psap = psap;
        node = all.node;
        mixer = new Mixer(node, talk::written);
    }

    String nextId() {
        return "p" + ids.incrementAndGet();
    }

    /** TS 103 479, 6.6.2.4, and RFC 4579, 3.3. */
    Content contact() {
        return Contents.CAPABILITIES.with(
                "Contact", "<sip:" + user + "@" + Dialog.OWN_HOST + ">;isfocus;text;audio;video");
    }

    boolean isOver() {
        return over;
    }

    /** With those that have failed, and those that have just left. */
    List<Member> members() {
        return List.copyOf(members);
    }

    <T extends Member> List<T> live(Class<T> kind) {
        return members.stream()
                .filter(member -> member.isLive() && kind.isInstance(member))
                .map(kind::cast)
                .toList();
    }

    void add(Member member) {
        members.add(member);
        if (member instanceof Leg leg) {
            leg.dialog.listen(leg);
            all.add(leg);
        }
        all.add(this);
        changed();
    }

    List<String> languages(Modality modality) {
        return psap == null
                ? List.of()
                : node.settings()
                        .get((modality == Modality.SIGNED ? BridgeKeys.SIGN_LANGUAGES : BridgeKeys.LANGUAGES).of(psap));
    }

    PartyOptions withLanguages(PartyOptions options) {
        return options.withLanguages(MediaDescription.AUDIO, languages(Modality.SPOKEN))
                .withLanguages(MediaDescription.VIDEO, languages(Modality.SIGNED))
                .withLanguages(MediaDescription.TEXT, languages(Modality.WRITTEN))
                .withLanguages(MediaDescription.MESSAGE, languages(Modality.WRITTEN));
    }

    /** @param theirs the party's offer or answer */
    void negotiated(Leg leg, SessionDescription theirs) {
        if (leg.equals(caller)) {
            live(Seat.class).forEach(seat -> seat.keep(CallProfile.of(theirs)));
        }
        changed();
    }

    void pressed(Leg leg, char key) {
        if (leg.equals(caller)) {
            keys = keys.substring(keys.length() == MAX_KEYS ? 1 : 0) + key;
            changed();
        }
    }

    /** In the mixer alone: an emergency call is never put on hold by SIP. */
    void hold(boolean wanted) {
        held = wanted;
        Optional.ofNullable(caller).flatMap(Member::party).ifPresent(party -> party.hold(wanted));
        changed();
    }

    void show(@Nullable Member member) {
        shown = member;
        Party party = member == null ? null : member.party().orElse(null);
        mixer.conference().showVideo(party);
        changed();
    }

    /** Tells desks and subscribers, once for all that happens in this turn. */
    void changed() {
        if (!publishing) {
            publishing = true;
            node.loop().execute(() -> {
                publishing = false;
                soothe();
                live(Seat.class).forEach(Seat::refresh);
                watchers.refresh();
            });
        }
    }

    void ended(Leg leg, CallLeg.Ending how) {
        all.remove(leg);
        if (leg.equals(caller) && psap != null) {
            end(how);
        } else if (leg.equals(caller)) {
            live(Seat.class).forEach(seat -> seat.leave(how));
        }
        left(leg);
    }

    /** A call taker has closed the call. It goes on only with another PSAP that has answered. */
    void closedBy(Seat seat) {
        if (keepers().anyMatch(other -> !other.equals(seat) && other.state == Member.State.CONNECTED)) {
            seat.leave(CallLeg.Ending.WITHDRAWN);
        } else {
            end(CallLeg.Ending.WITHDRAWN);
        }
    }

    /** The member has ended or failed. It stays known for the text that it has left unfinished. */
    void left(Member member) {
        if (member.equals(shown)) {
            show(null);
        }
        if (member.state == Member.State.ENDED) {
            mixer.afterText(() -> members.remove(member));
        }
        List<Member> rest = live(Member.class).stream()
                .filter(other -> !(other instanceof Browser))
                .toList();
        if (keepers().findAny().isEmpty() || (psap == null && rest.size() == 1 && !rest.contains(creator))) {
            end(CallLeg.Ending.HUNG_UP);
        }
        changed();
    }

    /** @param how for the conversations */
    void end(CallLeg.Ending how) {
        if (over) {
            return;
        }
        over = true;
        live(Leg.class).forEach(Leg::drop);
        live(Seat.class).forEach(seat -> seat.leave(how));
        invitations.end();
        watchers.end();
        mixer.afterText(() -> {
            mixer.close();
            // A closed conversation keeps its seat for some minutes, and must not keep the rest.
            members.clear();
            caller = null;
            creator = null;
            invitations.briefing = null;
        });
        all.remove(this);
    }

    /** A caller who is held, or alone while the next PSAP rings, hears that the call is still up. */
    private void soothe() {
        boolean alone = live(Member.class).stream()
                .noneMatch(member -> !member.equals(caller) && member.state == Member.State.CONNECTED);
        Party waiting = Optional.ofNullable(caller)
                .filter(leg -> leg.state == Member.State.CONNECTED && (held || alone))
                .flatMap(Member::party)
                .orElse(null);
        if (!Objects.equals(waiting, soothed)) {
            Optional.ofNullable(soothed).ifPresent(party -> party.play(null));
            Optional.ofNullable(waiting).ifPresent(party -> party.play(Tone.waiting()));
            soothed = waiting;
        }
    }

    /** Those for whom a conference goes on: no caller stays in one that no PSAP attends. */
    private Stream<Member> keepers() {
        return live(Member.class).stream()
                .filter(member -> member instanceof Seat || (member instanceof Leg leg && leg.trusted));
    }
}
