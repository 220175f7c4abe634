package org.beacon112.sip.app.bridge;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.Assistance;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.ConflictException;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.media.Security;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.NameAddress;
import org.beacon112.protocol.sip.RequestTarget;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.QueueKeys;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.app.ocif.Outgoing;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.UserAgent;
import org.jspecify.annotations.Nullable;

/**
 * Brings parties into a conference. Each method throws {@link ConflictException} where it cannot even try; else its
 * listener gets each provisional status, and one final.
 */
@SuppressWarnings("FutureReturnValueIgnored") // the marks of a callback never fail
final class Invitations {
    /** With the browsers, and a leg that replaces another, this stays within what the mixer takes. */
    private static final int MAX_PARTIES = 10;

    private final Focus focus;

    /** What the next PSAP is told, where no conversation here knows better. */
    @Nullable
    Briefing briefing;

    private @Nullable String referred;
    private @Nullable Referral referral;

    Invitations(Focus focus) {
        this.focus = focus;
    }

    /** The service that the caller has asked for. */
    @Nullable
    String referred() {
        return referred;
    }

    /** A caller's REFER dials nothing: a call taker decides (TR 103 201, 7.2.5.3). */
    void askedFor(String uri, Referral subscription) {
        end();
        referred = uri;
        referral = subscription;
        focus.changed();
    }

    void end() {
        if (referral != null) {
            referral.accept(487);
            referral = null;
        }
    }

    /** The party at that address. */
    Optional<Member> find(String uri) {
        List<Member> same = focus.live(Member.class).stream()
                .filter(member ->
                        member.uri != null && SipAddress.party(member.uri).equals(SipAddress.party(uri)))
                .toList();
        return same.stream()
                .filter(member -> SipAddress.parse(requireNonNull(member.uri)).equals(SipAddress.parse(uri)))
                .findFirst()
                .or(() -> same.stream()
                        .filter(member -> port(uri) == 0 || port(requireNonNull(member.uri)) == 0)
                        .findFirst());
    }

    boolean hasRoom() {
        return focus.live(Member.class).size() - focus.live(Browser.class).size() < MAX_PARTIES;
    }

    private void requireRoom() {
        if (focus.isOver()) {
            throw new ConflictException("The call has ended.");
        }
        if (!hasRoom()) {
            throw new ConflictException("The call has " + MAX_PARTIES + " parties already.");
        }
    }

    void assistant(String named) {
        Referral asked =
                referred != null && SipAddress.party(referred).equals(SipAddress.party(named)) ? referral : null;
        assistant(named, Content.NONE, asked == null ? status -> {} : asked);
        referral = asked == null ? referral : null;
    }

    /** Anyone whom the OCIF knows a way to. */
    void party(String uri, Content fields, IntConsumer listener) {
        if (Assistance.listed(focus.node.directory(), uri).isPresent()) {
            assistant(uri, fields, listener);
        } else {
            outward(new Leg.Who(Role.OTHER, uri, uri, false), Outgoing.Reach.KNOWN, fields, listener);
        }
    }

    /** The service URN is the Request-URI, and a Route names the PSAP (TS 103 479, 6.1.2.2). */
    void outsidePsap(Transfer.Peer psap, String route, Briefing told, IntConsumer listener) {
        Optional<Member> present = find(psap.uri());
        if (present.isPresent() && present.get().state == Member.State.CONNECTED) {
            listener.accept(200);
            return;
        }
        if (present.isPresent()) {
            throw new ConflictException(psap.name() + " is being called already; wait for its answer.");
        }
        String target =
                RequestTarget.of(told.service(), route, focus.node.settings().get(QueueKeys.NO_URN));
        UserAgent.Way way = new UserAgent.Way(target, Zone.INNER, route + ";lr", null);
        innerPeer(new Leg.Who(Role.PSAP, psap.name(), psap.uri(), true), way, told, Content.NONE, listener);
    }

    void innerPeer(Leg.Who who, UserAgent.Way way, Briefing told, Content fields, IntConsumer listener) {
        briefing = told;
        Content all = Contents.fields(told.fields())
                .and(fields.values("Referred-By").isEmpty() ? fields.with("Referred-By", from()) : fields);
        add(who, told.from(), way).dial(new OutgoingLeg.Invitation(all, told.parts(), media()), listener);
    }

    /** As if the briefing had come to it in an INVITE. */
    void localPsap(LocalPsap psap, Briefing told, String by, IntConsumer listener) {
        requireRoom();
        Content content = Contents.fields(told.fields())
                .with(
                        CallInfo.HEADER,
                        "<" + Identifier.CALL.generate(focus.node.settings().get(Keys.DOMAIN)) + ">")
                .with("From", told.from())
                .and(Contents.of(told.parts().isEmpty() ? List.of() : List.of(Multipart.mixed(told.parts()))));
        EmergencyRequest invite = EmergencyRequest.read(
                "INVITE", told.service(), content::values, content.body(), Caller.of(content::values, ReturnPath.NONE));
        SeatControl control = new SeatControl(focus);
        Decision decision =
                new Decision(psap.id(), RoutingStep.DIRECT, "Added to a conference by " + by + ".", null, null);
        Optional<CallLeg.Events> conversation = focus.node.ring(invite, decision, control);
        if (conversation.isEmpty()) {
            listener.accept(486);
            return;
        }
        control.seat.approach = new Referred(listener);
        focus.add(control.seat);
        conversation.get().received(invite, receipt -> {
            if (receipt != Receipt.ACCEPTED) {
                control.release();
            }
        });
    }

    /** The same media and assisting services as before (TR 103 201, 6.3.9). */
    void callBack(Seat seat, UserAgent.Way way, String target, CallProfile profile) {
        OutgoingLeg leg = add(new Leg.Who(Role.CALLER, target, target, false), from(), way);
        focus.caller = leg;
        if (profile.protection() != CallProfile.Protection.NONE) {
            leg.media.configure(options ->
                    options.withSecurity(Security.valueOf(profile.protection().name())));
        }
        Set<String> media = profile.media().isEmpty() ? LegMedia.TOTAL_CONVERSATION : Set.copyOf(profile.media());
        focus.node
                .outgoing()
                .callback(from(), way.target())
                .thenAcceptAsync(
                        marks -> {
                            Content fields = marks.and(identifiers());
                            leg.dial(
                                    new OutgoingLeg.Invitation(fields, List.of(), media),
                                    status -> Optional.ofNullable(leg.fault)
                                            .ifPresent(fault -> seat.record(record -> record.fault(fault))));
                            profile.assistants().forEach(uri -> recall(seat, uri));
                        },
                        focus.node.loop());
    }

    private void recall(Seat seat, String assistant) {
        try {
            assistant(assistant);
        } catch (ConflictException e) {
            seat.record(record -> record.fault("The assisting service was not added: " + e.getMessage()));
        }
    }

    /** Only what the operator has listed is dialled at its own host. */
    private void assistant(String named, Content fields, IntConsumer listener) {
        Optional<AssistingService> listed = Assistance.listed(focus.node.directory(), named);
        String uri = listed.map(AssistingService::uri).orElse(named);
        outward(
                new Leg.Who(Role.ASSISTANT, listed.map(AssistingService::name).orElse(uri), uri, false),
                listed.isPresent() ? Outgoing.Reach.ANY : Outgoing.Reach.TRUNK,
                fields,
                listener);
        focus.live(Seat.class).forEach(seat -> seat.keep(CallProfile.assistedBy(uri)));
    }

    /** TR 103 201, 7.2.4.5. Such a party is told nothing of where the caller is. */
    private void outward(Leg.Who who, Outgoing.Reach reach, Content fields, IntConsumer listener) {
        Outgoing ocif = focus.node.outgoing();
        UserAgent.Way way = ocif.way(who.uri(), reach, null).orElseThrow(() -> noWay(who.uri()));
        Content marks =
                ocif.identity().with("Priority", "emergency").and(identifiers()).and(fields);
        add(who, from(), way).dial(new OutgoingLeg.Invitation(marks, List.of(), media()), listener);
    }

    /** TS 103 479, 6.1.2.7. */
    private Content identifiers() {
        return focus.live(Seat.class).stream()
                .flatMap(seat -> seat.conversation().stream())
                .limit(1)
                .map(record -> record.conversation().origin())
                .flatMap(origin -> Stream.concat(
                        Stream.of(Identifier.CALL.callInfo(origin.callId())),
                        Stream.ofNullable(origin.incidentId()).map(Identifier.INCIDENT::callInfo)))
                .map(info -> Content.NONE.with(CallInfo.HEADER, info.toString()))
                .reduce(Content.NONE, Content::and);
    }

    static ConflictException noWay(String uri) {
        return new ConflictException("No registration, provider's trunk or assisting service leads to " + uri + ".");
    }

    private OutgoingLeg add(Leg.Who who, String from, UserAgent.Way way) {
        requireRoom();
        focus.members().stream()
                .filter(member -> member.state == Member.State.FAILED)
                .forEach(Member::drop);
        OutgoingLeg leg;
        try {
            leg = new OutgoingLeg(focus, who, from, way);
        } catch (IllegalArgumentException unreadable) {
            throw new ConflictException(who.uri() + " is no address that can be dialled.");
        }
        focus.add(leg);
        return leg;
    }

    /** The caller's, and always speech. The bridge turns messages into real-time text for whoever has only that. */
    private Set<String> media() {
        Set<String> callers = focus.caller == null ? Set.of() : focus.caller.media.types();
        Set<String> media = new HashSet<>(callers.isEmpty() ? LegMedia.TOTAL_CONVERSATION : callers);
        media.add(MediaDescription.AUDIO);
        if (media.contains(MediaDescription.MESSAGE)) {
            media.add(MediaDescription.TEXT);
        }
        return media;
    }

    String from() {
        return focus.live(Seat.class).stream()
                .filter(seat -> seat.uri != null)
                .findFirst()
                .map(seat -> NameAddress.write(seat.name, requireNonNull(seat.uri)))
                .orElse("<sip:bridge@" + focus.node.settings().get(Keys.DOMAIN) + ">");
    }

    private static int port(String uri) {
        return SipAddress.parse(uri).map(SipAddress::port).orElse(0);
    }

    private record Referred(IntConsumer listener) implements Approach {
        @Override
        public void ring() {
            listener.accept(180);
        }

        @Override
        public void answer(boolean msdRead, @Nullable String testAnswer) {
            listener.accept(200);
        }

        @Override
        public boolean close(int status) {
            listener.accept(status);
            return true;
        }

        @Override
        public void over(CallLeg.Ending how) {
            listener.accept(487);
        }
    }
}
