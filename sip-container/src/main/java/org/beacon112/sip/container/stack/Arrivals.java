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
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.HeaderLines;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Screen;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.log.SafeLog;
import org.beacon112.sip.container.transport.Link;
import org.beacon112.sip.container.transport.Receiver;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Head;
import org.beacon112.sip.container.wire.Headers;
import org.beacon112.sip.container.wire.MessageParser;
import org.beacon112.sip.container.wire.ReceivedRequest;

/** Parses what the transports read, notes where it came from, and hands it to the stack in its lane. */
record Arrivals(JainStack stack) implements Receiver {
    private static final SafeLog LOG = new SafeLog(Arrivals.class);

    /** T1, less a round trip. A retransmission behind a refused request must not ring at a PSAP for a caller who has gone. */
    private static final Duration REPEATED_AFTER = Duration.ofMillis(400);

    @Override
    public Optional<Duration> patience(Listener listener) {
        return Optional.ofNullable(stack.screens().of(listener)).flatMap(Screen::patience);
    }

    /** A retransmission is not refused, since its original may have been taken. */
    @Override
    public boolean turnAway(Head head, Link link, Duration waited) {
        // These have their INVITE's transaction id, and an ACK must not be answered.
        if (head.startLine().startsWith("ACK ") || head.startLine().startsWith("CANCEL ")) {
            return false;
        }
        String transaction = null;
        if (link.flow().listener().transport() == Transport.UDP) {
            transaction = ReceivedRequest.transactionId(head);
            if (transaction == null || stack.findTransaction(transaction, true) != null) {
                return false;
            }
            if (stack.answered().repeat(transaction)) {
                return true;
            }
        }
        Optional<byte[]> refusal = Optional.ofNullable(
                        stack.screens().of(link.flow().listener()))
                .flatMap(screen -> screen.turnAway(new HeaderLines(head)))
                .flatMap(how -> head.refusal(how.status(), SIPResponse.getReasonPhrase(how.status()), how.headers()));
        refusal.ifPresent(link::write);
        if (refusal.isPresent() && transaction != null && waited.compareTo(REPEATED_AFTER) > 0) {
            stack.answered().add(transaction, link, refusal.get());
        }
        return refusal.isPresent();
    }

    @Override
    public void receive(Head head, byte[] body, Link link) {
        receive(head, body, link, Screen.Lateness.NONE);
    }

    @Override
    public void receive(Head head, byte[] body, Link link, Screen.Lateness lateness) {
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
        Inbound channel = new Inbound(stack, link, message, lateness);
        stack.lanes().of(message.getCallId().getCallId()).run(() -> {
            if (message instanceof SIPRequest request) {
                stack.deliver(request, channel, head.size() + body.length);
            } else {
                stack.deliver((SIPResponse) message, channel);
            }
        });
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
