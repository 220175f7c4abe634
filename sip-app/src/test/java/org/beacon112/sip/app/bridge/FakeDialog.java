package org.beacon112.sip.app.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Received;
import org.beacon112.sip.container.Transport;

/** A dialog whose peer is the test. Each of its methods lets the bridge finish what follows. */
final class FakeDialog implements Dialog {
    private static final Flow FLOW = new Flow(
            new org.beacon112.sip.container.Listener(
                    Zone.BORDER, Transport.UDP, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)),
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));

    /** A request or a response of the peer's, with our responses to it. */
    record Message(String method, int status, Content content, List<Message> responses) implements Request {
        Message(String method, int status, Content content) {
            this(method, status, content, new ArrayList<>());
        }

        @Override
        public List<String> values(String header) {
            return content.values(header);
        }

        @Override
        public byte[] body() {
            return content.body();
        }

        @Override
        public Flow flow() {
            return FLOW;
        }

        @Override
        public String target() {
            return values("Target").stream().findFirst().orElse("urn:service:sos");
        }

        @Override
        public void respond(int code, Content response) {
            responses.add(new Message(method, code, response));
        }

        @Override
        public void respondReliably(int code, Content response) {
            respond(code, response.with("Require", "100rel"));
        }

        Message last() {
            return responses.get(responses.size() - 1);
        }

        String text() {
            return new String(body(), UTF_8);
        }
    }

    record Sent(Message request, Consumer<Received> responses) {}

    final Deque<Sent> sent = new ArrayDeque<>();
    Listener listener;
    boolean closed;

    private final FakeLoop loop;
    private final List<String> id = List.of(UUID.randomUUID().toString(), "ours", "theirs");

    FakeDialog(FakeLoop loop) {
        this.loop = loop;
    }

    /** @param sdp empty for none */
    static Content content(String sdp, String... lines) {
        Content content = Content.NONE.with("From", "<sip:peer@example.org>").with("CSeq", "2 ANY");
        for (String line : lines) {
            content = content.with(line.split(": ", 2)[0], line.split(": ", 2)[1]);
        }
        return sdp.isEmpty() ? content : content.withBody(Sdp.MEDIA_TYPE, sdp.getBytes(UTF_8));
    }

    Message request(String method, String sdp, String... lines) {
        Message request = new Message(method, 0, content(sdp, lines));
        listener.requested(request);
        loop.pass(0);
        return request;
    }

    void ack(String sdp) {
        listener.acknowledged(new Message("ACK", 0, content(sdp)));
        loop.pass(0);
    }

    /** Answers our oldest request, and returns it. */
    Message answer(String method, int status, String sdp, String... lines) {
        assertThat(methods()).startsWith(method);
        Sent next = status < 200 ? sent.element() : sent.remove();
        next.responses().accept(new Message(method, status, content(sdp, lines)));
        loop.pass(0);
        return next.request();
    }

    List<String> methods() {
        return sent.stream().map(one -> one.request().method()).toList();
    }

    @Override
    public void listen(Listener newListener) {
        listener = newListener;
    }

    @Override
    public List<String> id() {
        return id;
    }

    @Override
    public void send(String method, Content content, Consumer<Received> responses) {
        sent.add(new Sent(new Message(method, 0, content), responses));
    }

    @Override
    public void acknowledge() {}

    @Override
    public void close() {
        closed = true;
    }
}
