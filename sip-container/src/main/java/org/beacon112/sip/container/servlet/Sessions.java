package org.beacon112.sip.container.servlet;

import java.time.Duration;
import java.time.Instant;
import org.beacon112.sip.container.stack.Lanes;
import org.mobicents.servlet.sip.core.SipContext;
import org.mobicents.servlet.sip.core.session.MobicentsSipApplicationSession;
import org.mobicents.servlet.sip.core.session.MobicentsSipSession;
import org.mobicents.servlet.sip.core.session.SipApplicationSessionKey;
import org.mobicents.servlet.sip.core.session.SipManagerDelegate;
import org.mobicents.servlet.sip.core.session.SipSessionKey;
import org.mobicents.servlet.sip.message.SipFactoryImpl;

/** Restcomm's {@code SipManager}: the tables of sessions. */
final class Sessions extends SipManagerDelegate {
    private static final Duration SHORTEST_LIFETIME = Duration.ofMinutes(1);

    private final Lanes lanes;

    Sessions(Lanes lanes, SipContext context) {
        this.lanes = lanes;
        setContainer(context);
    }

    @Override
    protected MobicentsSipSession getNewMobicentsSipSession(
            SipSessionKey key, SipFactoryImpl factory, MobicentsSipApplicationSession application) {
        // What the SipFactory passes is a facade.
        if (!(sipApplicationSessions.get(application.getKey()) instanceof ContainerApplicationSession owner)) {
            throw new IllegalStateException("The application session has ended.");
        }
        return new ContainerSession(key, factory, owner, lanes.of(key.getCallId()));
    }

    @Override
    protected MobicentsSipApplicationSession getNewMobicentsSipApplicationSession(
            SipApplicationSessionKey key, SipContext context) {
        return new ContainerApplicationSession(key, context);
    }

    /** One session serves all forks of a request; Restcomm would derive one for each To tag. */
    @Override
    protected MobicentsSipSession setToTag(SipSessionKey key, MobicentsSipSession session) {
        return session.getKey().getToTag() == null ? super.setToTag(key, session) : session;
    }

    int count() {
        return getActiveSipSessions() + getActiveSipApplicationSessions();
    }

    void expire(Instant now) {
        for (MobicentsSipSession each : sipSessions.values()) {
            ContainerSession session = (ContainerSession) each;
            if (since(session.getLastAccessedTime(), now).compareTo(SHORTEST_LIFETIME) > 0) {
                session.lane.run(() -> session.expire(since(session.getLastAccessedTime(), now)));
            }
        }
        for (MobicentsSipApplicationSession each : sipApplicationSessions.values()) {
            ((ContainerApplicationSession) each).expire(since(each.getLastAccessedTime(), now));
        }
    }

    private static Duration since(long epochMillis, Instant now) {
        return Duration.between(Instant.ofEpochMilli(epochMillis), now);
    }
}
