package org.beacon112.sip.app.bridge;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.logging.Logger;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.NameAddress;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.BridgeKeys;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.Received;
import org.beacon112.sip.container.UserAgent;

/** Requests that begin a dialog with the bridge: to the factory, to a conference, or in another dialog's place. */
record Arrivals(Foci foci) {
    private static final Logger LOG = Logger.getLogger(Arrivals.class.getName());

    /** So that a caller's own guests leave room for an interpreter and another PSAP. */
    private static final int MAX_STRANGERS = 4;

    /** @param trusted whether it is an inner peer's own */
    void take(UserAgent.Taken taken, boolean trusted) {
        try {
            sort(taken, trusted);
        } catch (RuntimeException e) {
            LOG.warning("A request to the bridge failed: " + Failures.kind(e));
            refuse(taken, 500, "The request could not be followed");
        }
    }

    private void sort(UserAgent.Taken taken, boolean trusted) {
        Dialog.Request request = taken.request();
        boolean invite = request.method().equals("INVITE");
        Optional<Focus> focus = foci.at(request.target());
        if (invite && !request.values("Replaces").isEmpty()) {
            replace(taken, focus, trusted);
        } else if (Foci.isFactory(request.target()) && trusted) {
            toFactory(taken);
        } else if (focus.isEmpty()) {
            refuse(taken, 404, "There is no such conference");
        } else if (invite) {
            join(taken, focus.get(), trusted);
        } else if (request.method().equals("REFER")) {
            new Referrals(focus.get(), taken.dialog(), request, null).follow(trusted);
        } else if (request.method().equals("SUBSCRIBE")) {
            focus.get().watchers.subscribe(taken.dialog(), request, trusted, true);
        } else {
            describe(taken, focus.get().contact());
        }
    }

    static Leg.Who who(Role role, Received invite, boolean trusted) {
        Caller from = Caller.of(invite::values, ReturnPath.NONE);
        return new Leg.Who(role, requireNonNullElse(from.name(), from.uri()), from.uri(), trusted);
    }

    /** RFC 4579, 5.4. */
    private void toFactory(UserAgent.Taken taken) {
        if (!taken.request().method().equals("INVITE")) {
            describe(taken, Contents.CAPABILITIES);
        } else if (foci.list().stream().filter(focus -> focus.psap == null).count()
                >= foci.node.settings().get(BridgeKeys.MAX_CONFERENCES)) {
            refuse(taken, 486, "The bridge has as many conferences as it may");
        } else {
            Focus focus = new Focus(foci, null);
            focus.creator = admit(taken, focus, who(Role.PSAP, taken.request(), true));
        }
    }

    /** RFC 4579, 5.1. The first who follows a conference's creator is taken for the caller (TS 103 479, 5.6.1). */
    private void join(UserAgent.Taken taken, Focus focus, boolean trusted) {
        if (focus.psap != null && (focus.caller == null || focus.caller.state != Member.State.CONNECTED)) {
            refuse(taken, 480, "The call has yet to be answered");
            return;
        }
        long strangers = focus.live(IncomingLeg.class).stream()
                .filter(leg -> !leg.trusted)
                .count();
        if (!focus.invitations.hasRoom() || (!trusted && strangers >= MAX_STRANGERS)) {
            refuse(taken, 486, "The conference is full");
            return;
        }
        Role role = focus.caller == null ? Role.CALLER : trusted ? Role.PSAP : Role.OTHER;
        admit(taken, focus, who(role, taken.request(), trusted));
    }

    /** RFC 3891, 3. Knowing the dialog entitles, but never to more than the sender has. */
    private void replace(UserAgent.Taken taken, Optional<Focus> named, boolean trusted) {
        Optional<Leg> found = foci.replacedBy(taken.request()::values)
                .filter(leg -> leg.state == Member.State.CONNECTED)
                .filter(leg -> named.isEmpty() || named.get().equals(leg.focus));
        if (found.isEmpty()) {
            refuse(taken, 481, "Replaces names no dialog of this conference");
        } else if (found.get().trusted && !trusted) {
            refuse(taken, 403, "Only an inner peer may replace one");
        } else if (Contents.first(taken.request(), "Replaces")
                .flatMap(replaces -> replaces.parameter("early-only"))
                .isPresent()) {
            refuse(taken, 486, "The dialog is no longer early");
        } else {
            Leg old = found.get();
            Focus focus = old.focus;
            Leg next = admit(taken, focus, who(old.role, taken.request(), old.trusted));
            focus.creator = old.equals(focus.creator) ? next : focus.creator;
            old.drop();
        }
    }

    private Leg admit(UserAgent.Taken taken, Focus focus, Leg.Who who) {
        IncomingLeg leg = new IncomingLeg(focus, who, taken);
        Dialog.Request invite = taken.request();
        focus.add(leg);
        if (who.role() == Role.CALLER) {
            focus.caller = leg;
        }
        if (focus.psap == null) {
            Briefing brought =
                    Briefing.in(NameAddress.write(who.name(), who.uri()), invite::values, Contents.body(invite));
            Briefing known = focus.invitations.briefing;
            if (known == null || who.role() == Role.CALLER) {
                focus.invitations.briefing = known == null ? brought : brought.and(known);
            }
        }
        leg.accept(false, null);
        if (leg.equals(focus.caller)) {
            focus.hold(focus.held);
            focus.talk.receive(leg, invite, reply -> {});
        }
        return leg;
    }

    /** RFC 4579, 5.13. */
    private static void describe(UserAgent.Taken taken, Content capabilities) {
        taken.request().respond(taken.request().method().equals("OPTIONS") ? 200 : 405, capabilities);
        taken.dialog().close();
    }

    private static void refuse(UserAgent.Taken taken, int status, String cause) {
        taken.request().respond(status, Contents.warning(cause));
        taken.dialog().close();
    }
}
