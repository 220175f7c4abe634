package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.ListeningPointExt;
import java.util.Iterator;
import java.util.List;
import javax.sip.SipProvider;
import org.beacon112.sip.container.stack.OwnAddresses;
import org.mobicents.servlet.sip.SipConnector;
import org.mobicents.servlet.sip.core.ExtendedListeningPoint;
import org.mobicents.servlet.sip.core.MobicentsExtendedListeningPoint;

/** Restcomm's {@code SipNetworkInterfaceManager}: one listening point, whose address {@link OwnAddresses} fills in. */
final class InterfacesPart {
    private final MobicentsExtendedListeningPoint point;

    InterfacesPart(SipProvider provider) {
        ListeningPointExt nominal = (ListeningPointExt) provider.getListeningPoint("UDP");
        SipConnector connector = new SipConnector();
        connector.setIpAddress(OwnAddresses.PLACEHOLDER);
        connector.setPort(nominal.getPort());
        connector.setTransport(nominal.getTransport());
        point = new ExtendedListeningPoint(provider, nominal, connector) {
            @Override
            public String getIpAddress(boolean usePublicAddress) {
                return OwnAddresses.PLACEHOLDER;
            }

            @Override
            public boolean isAnyLocalAddress() {
                return false;
            }
        };
    }

    public MobicentsExtendedListeningPoint findMatchingListeningPoint(Object transport, boolean strict) {
        return point;
    }

    public Iterator<MobicentsExtendedListeningPoint> getExtendedListeningPoints() {
        return List.of(point).iterator();
    }
}
