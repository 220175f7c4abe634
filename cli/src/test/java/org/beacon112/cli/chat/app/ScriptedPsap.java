package org.beacon112.cli.chat.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import javax.net.ServerSocketFactory;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.protocol.xml.XmlException;

/** A PSAP on loopback that does, step by step, what a test tells it. */
public final class ScriptedPsap implements AutoCloseable {
    public static final String URI = "sip:zurich@psap.example";

    private static final int TIMEOUT_MILLIS = 20_000;

    private final ServerSocket server;
    private Socket socket;
    private SipReader reader;
    private String callId;

    public ScriptedPsap() throws IOException {
        this(ServerSocketFactory.getDefault());
    }

    public ScriptedPsap(ServerSocketFactory factory) throws IOException {
        server = factory.createServerSocket(0, 5, InetAddress.getAllByName("127.0.0.1")[0]);
        server.setSoTimeout(TIMEOUT_MILLIS);
    }

    public int port() {
        return server.getLocalPort();
    }

    /** Takes the next connection, and leaves the one before. */
    public void accept() throws IOException {
        Socket next = server.accept();
        hangUp();
        socket = next;
        socket.setSoTimeout(TIMEOUT_MILLIS);
        reader = new SipReader(socket.getInputStream());
    }

    /** Takes a connection, accepts its start, and greets. */
    public Request startChat() throws IOException {
        accept();
        Request start = expect(MessageType.START).ok();
        assertThat(say(257, 1, "What has happened?")).isEqualTo(200);
        return start;
    }

    public Request expect(MessageType type) throws IOException {
        Request request = new Request(reader.read());
        assertThat(request.chat.type()).isEqualTo(type);
        callId = request.chat.callId();
        return request;
    }

    /** Sends a message of the chat, and returns the status of the answer. */
    public int say(int type, int id, String text) throws IOException {
        return say(callId, URI, type, id, text);
    }

    int say(String call, String replyTo, int type, int id, String text) throws IOException {
        return send(call, replyTo, type, id, text, "Content-Type: " + Part.TEXT);
    }

    /** As the PSAP with that URI. */
    public int sayAs(String replyTo, int type, int id, String text) throws IOException {
        return say(callId, replyTo, type, id, text);
    }

    /** With these header lines, which must name the body's type. */
    public int send(int type, int id, String body, String... headers) throws IOException {
        return send(callId, URI, type, id, body, String.join("\n", headers));
    }

    private int send(String call, String replyTo, int type, int id, String text, String headers) throws IOException {
        write("""
                MESSAGE sip:caller@app.example SIP/2.0
                Via: SIP/2.0/TCP psap.example;branch=z9hG4bKpsap
                From: <sip:desk@psap.example>;tag=1
                To: <sip:caller@app.example>
                Call-ID: psap
                CSeq: 1 MESSAGE
                Reply-To: %s
                Call-Info: <%s>;purpose=EmergencyCallData.CallId
                Call-Info: <urn:emergency:uid:msgtype:%d:psap.example>;purpose=EmergencyCallData.MsgType
                Call-Info: <urn:emergency:uid:msgid:%d:psap.example>;purpose=EmergencyCallData.MsgId
                %s
                Content-Length: %d

                """.formatted(replyTo, call, type, id, headers, text.getBytes(UTF_8).length)
                        .replace("\n", "\r\n")
                + text);
        SipMessage response = reader.read();
        assertThat(response.branch()).isEqualTo("z9hG4bKpsap");
        assertThat(response.values("To")).singleElement().asString().contains(";tag=");
        return response.status();
    }

    public void write(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    public void hangUp() throws IOException {
        if (socket != null) {
            socket.close();
        }
    }

    /** Stops listening and hangs up. */
    public void vanish() throws IOException {
        server.close();
        hangUp();
    }

    @Override
    public void close() throws IOException {
        vanish();
    }

    /** A MESSAGE from the caller. */
    public final class Request {
        private final SipMessage message;
        private final ChatHeaders chat;

        private Request(SipMessage message) {
            this.message = message;
            chat = ChatHeaders.read(CallInfo.of(message));
        }

        public Request ok() throws IOException {
            return answer("200 OK");
        }

        public Request answer(String status) throws IOException {
            socket.getOutputStream().write(message.response(status).toBytes());
            return this;
        }

        public String uri() {
            return message.requestUri();
        }

        public List<String> header(String name) {
            return message.values(name);
        }

        public String callId() {
            return chat.callId();
        }

        public String id() {
            return chat.messageId();
        }

        public List<Part> parts() {
            return SipBody.read(message, message.body()).parts();
        }

        public String text() {
            return SipBody.read(message, message.body()).text();
        }

        public String location() throws XmlException {
            var part =
                    SipBody.read(message, message.body()).locationParts(message).get(0);
            assertThat(header("Geolocation"))
                    .containsExactly("<cid:" + part.contentId().orElseThrow() + ">");
            return PidfLo.read(part.content()).get(0).describe();
        }
    }
}
