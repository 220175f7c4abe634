package org.beacon112.sip.container.stack;

import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import io.netty.util.NetUtil;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.Locale;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.log.SafeLog;
import org.beacon112.sip.container.transport.Link;
import org.beacon112.sip.container.transport.Receiver;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Head;
import org.beacon112.sip.container.wire.Headers;
import org.beacon112.sip.container.wire.MessageParser;

/** Parses what the transports read, notes where it came from, and hands it to the stack in its lane. */
record Arrivals(JainStack stack) implements Receiver {
    private static final SafeLog LOG = new SafeLog(Arrivals.class);

    @Override
    public void receive(Head head, byte[] body, Link link) {
        SIPMessage message;
        try {
            message = MessageParser.parse(stack.screens().arriving(head, link), body);
            if (message instanceof SIPRequest request) {
                complete(request, link.flow());
            }
        } catch (ParseException e) {
            LOG.log(Level.DEBUG, e.getMessage() + " from " + link.flow().remote(), null);
            head.refusal(400, String.valueOf(e.getMessage())).ifPresent(link::write);
            return;
        }
        Inbound channel = new Inbound(stack, link, message);
        stack.lanes().of(message.getCallId().getCallId()).run(() -> {
            if (message instanceof SIPRequest request) {
                stack.deliver(request, channel, size(head, body));
            } else {
                stack.deliver((SIPResponse) message, channel);
            }
        });
    }

    private static int size(Head head, byte[] body) {
        return body.length
                + head.startLine().length()
                + head.fields().stream()
                        .mapToInt(field -> field.name().length() + field.value().length())
                        .sum();
    }

    private static void complete(SIPRequest request, Flow flow) throws ParseException {
        InetSocketAddress source = flow.remote();
        String address = NetUtil.toAddressString(source.getAddress());
        Via via = request.getTopmostVia();
        boolean wantsPort = via.hasParameter(Via.RPORT);
        if (wantsPort || via.getReceived() != null || !address.equals(via.getHost())) { // RFC 3261 18.2.1
            via.setReceived(address);
        }
        if (wantsPort) { // RFC 3581 4
            via.setParameter(Via.RPORT, Integer.toString(source.getPort()));
        }
        if (request.getFromTag() == null) {
            request.getFrom()
                    .setTag(Integer.toHexString(request.getCallId().getCallId().hashCode()));
        }
        if (SIPTransactionStack.isDialogCreated(request.getMethod())
                && request.getToTag() == null
                && request.getContactHeader() == null) {
            String transport = flow.listener().transport().name().toLowerCase(Locale.ROOT);
            String host = OwnAddresses.literal(source.getAddress());
            Headers.set(
                    request,
                    new Field("Contact", "<sip:" + host + ":" + source.getPort() + ";transport=" + transport + ">"));
        }
        request.checkHeaders();
    }
}
