package org.beacon112.sip.container.servlet;

import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.SipConnector;
import org.mobicents.servlet.sip.core.message.OutboundProxy;

/** Restcomm's {@code SipService}. It is held in a static field, so it has no state and serves any container. */
final class ServicePart {
    public String getMobicentsSipServletMessageFactoryClassName() {
        return ContainerMessageFactory.class.getName();
    }

    public @Nullable SipConnector findSipConnector(String transport) {
        return null;
    }

    public @Nullable OutboundProxy getOutboundProxy() {
        return null;
    }

    public boolean isHttpFollowsSip() {
        return false;
    }

    public boolean isMd5ContactUserPart() {
        return false;
    }

    public boolean isDialogPendingRequestChecking() {
        return false;
    }
}
