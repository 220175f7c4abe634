package org.beacon112.sip.app.bridge;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import org.beacon112.ejb.bridge.Assistance;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.ejb.bridge.CallRecord;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.ConflictException;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.NameAddress;
import org.beacon112.protocol.sip.ReferTo;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.protocol.stir.Party;
import org.beacon112.settings.PsapKeys;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.app.ocif.Outgoing;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.UserAgent;
import org.jspecify.annotations.Nullable;

/**
 * Does what a REFER to the focus asks for (RFC 4579, 5.5, 5.7, 5.10 and 5.11).
 *
 * @param leg the one in whose dialog it has come
 */
@SuppressWarnings("FutureReturnValueIgnored") // every outcome reaches the referral
record Referrals(
        Focus focus,
        Dialog dialog,
        Dialog.Request refer,
        @Nullable Leg leg) {

    private static final Duration REFERRING_TIME = Duration.ofMinutes(3);

    /** @param trusted whether it is an inner peer's */
    void follow(boolean trusted) {
        Optional<ReferTo> read = ReferTo.of(refer::values);
        if (read.isEmpty()) {
            refuse(400, "A REFER needs one Refer-To with a SIP or tel URI");
            return;
        }
        ReferTo target = read.get();
        if (!trusted) {
            fromStranger(target);
            return;
        }
        switch (target.method()) {
            case "INVITE" -> invite(target);
            case "BYE" -> remove(target);
            case "REFER" -> passOn(target);
            default -> refuse(403, "The focus sends only INVITE, BYE and REFER");
        }
    }

    private void fromStranger(ReferTo target) {
        if (leg != null
                && leg.equals(focus.caller)
                && focus.psap != null
                && target.method().equals("INVITE")) {
            focus.invitations.askedFor(target.uri(), accept());
        } else {
            refuse(403, "Only a PSAP may change who is in the conference");
        }
    }

    private void invite(ReferTo target) {
        if (!focus.invitations.hasRoom()) {
            refuse(486, "The conference is full");
            return;
        }
        Referral referral = accept();
        String from = sender();
        Briefing brought = Briefing.in(from, refer::values, Contents.body(refer))
                .and(Briefing.in(from, target, SipBody.read(target, new byte[0])));
        focus.live(Seat.class).stream()
                .flatMap(seat -> seat.conversation().stream())
                .findFirst()
                .map(CallRecord::briefing)
                .orElseGet(() -> completedFuture(focus.invitations.briefing))
                .handleAsync(
                        (known, unread) -> {
                            dial(target, known == null ? brought : known.and(brought), referral);
                            return referral;
                        },
                        focus.node.loop())
                .exceptionallyAsync(
                        failure -> {
                            referral.accept(ConflictException.in(failure).isPresent() ? 404 : 500);
                            return referral;
                        },
                        focus.node.loop());
    }

    private void dial(ReferTo target, Briefing briefing, Referral referral) {
        String uri = target.uri();
        Invitations invitations = focus.invitations;
        Content fields = Contents.copied(target, "Replaces", "Subject").and(referredBy());
        Optional<LocalPsap> local = focus.node.psaps().named(uri);
        Optional<Transfer.Peer> partner = focus.node.psapAt(uri);
        if (local.isPresent()) {
            invitations.localPsap(
                    local.get(), briefing, HeaderValue.parse(sender()).uri(), referral);
        } else if (partner.isPresent()) {
            String route = focus.node
                    .settings()
                    .get(PsapKeys.PARTNER_ROUTE.of(partner.get().id()));
            invitations.outsidePsap(partner.get(), route.isEmpty() ? uri : route, briefing, referral);
        } else if (isOutside(uri)) {
            invitations.party(uri, fields, referral);
        } else {
            invitations.innerPeer(new Leg.Who(Role.PSAP, uri, uri, true), inward(uri), briefing, fields, referral);
        }
    }

    /** Numbers, assisting services, and whoever has come by the border. All else is an inner peer's. */
    private boolean isOutside(String uri) {
        return Party.ofUri(uri).isNumber()
                || Assistance.listed(focus.node.directory(), uri).isPresent()
                || focus.node
                        .outgoing()
                        .way(uri, Outgoing.Reach.KNOWN, null)
                        .filter(way -> way.zone().equals(Zone.BORDER) && (way.flow() != null || way.route() != null))
                        .isPresent();
    }

    /** The conference's own URI names all of them. */
    private void remove(ReferTo target) {
        if (focus.all.at(target.uri()).equals(Optional.of(focus))) {
            accept().accept(200);
            focus.end(CallLeg.Ending.HUNG_UP);
            return;
        }
        Optional<Member> member = focus.invitations.find(target.uri());
        if (member.isEmpty()) {
            refuse(404, "No such party is in the conference");
            return;
        }
        Referral referral = accept();
        member.get().drop();
        (member.get() instanceof Leg dropped ? dropped.gone() : completedFuture(null))
                .thenRun(() -> referral.accept(200));
    }

    /** In the party's dialog where it has one, since it may be behind NAT. */
    private void passOn(ReferTo target) {
        Optional<String> next = target.first("Refer-To");
        if (next.isEmpty()) {
            refuse(400, "The REFER to be sent has no Refer-To");
            return;
        }
        Content content = focus.contact()
                .with("Refer-To", next.get().contains("<") ? next.get() : "<" + next.get() + ">")
                .and(referredBy());
        Referral referral = accept();
        IntConsumer refused = status -> {
            if (status >= 300) {
                referral.accept(status);
            }
        };
        if (focus.invitations.find(target.uri()).orElse(null) instanceof Leg party) {
            party.referProgress = referral;
            party.request("REFER", content, refused);
            return;
        }
        Optional<UserAgent.Way> way = isOutside(target.uri())
                ? focus.node.outgoing().way(target.uri(), Outgoing.Reach.KNOWN, null)
                : Optional.of(inward(target.uri()));
        try {
            Dialog own = focus.node.open(focus.invitations.from(), way.orElseThrow(IllegalArgumentException::new));
            Future<?> expiry = focus.node.loop().schedule(REFERRING_TIME, own::close);
            IntConsumer progress = referral.andThen(status -> {
                if (status >= 200) {
                    expiry.cancel(false);
                    own.close();
                }
            });
            own.listen(request -> Referral.notified(request, progress));
            own.send("REFER", content, response -> progress.accept(response.status() < 300 ? 100 : response.status()));
        } catch (IllegalArgumentException noWay) {
            referral.accept(404);
        }
    }

    private static UserAgent.Way inward(String uri) {
        return new UserAgent.Way(uri, Zone.INNER, null, null);
    }

    private String sender() {
        HeaderValue from = Contents.first(refer, "From").orElseThrow();
        return NameAddress.write(from.displayName().orElse(null), from.uri());
    }

    private Content referredBy() {
        return Content.NONE.with(
                "Referred-By", refer.values("Referred-By").stream().findFirst().orElse(sender()));
    }

    private Referral accept() {
        return new Referral(focus, dialog, refer, leg == null);
    }

    private void refuse(int status, String cause) {
        refer.respond(status, Contents.warning(cause));
        if (leg == null) {
            dialog.close();
        }
    }
}
