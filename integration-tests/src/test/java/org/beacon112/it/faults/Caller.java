package org.beacon112.it.faults;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Sip;

/** One app of the load. What is not acknowledged it sends again, under the same id and over a new connection. */
final class Caller implements AutoCloseable {
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.ENGLISH);

    private final String callId = "urn:emergency:uid:callid:" + Sip.token() + ":load.example";
    private final String from = "<sip:" + Sip.token() + "@load.example>";
    private final List<InetSocketAddress> borders;
    private final Duration patience;
    private final Insistence texts;
    private final List<Records.Received> received = Collections.synchronizedList(new ArrayList<>());
    private volatile String replyTo = App.SOS;
    private volatile Connection connection;

    Caller(int index, List<InetSocketAddress> borders, Duration patience) {
        this.borders = borders;
        this.patience = patience;
        texts = new Insistence(index, borders.size());
    }

    String callId() {
        return callId;
    }

    Insistence texts() {
        return texts;
    }

    List<Records.Received> received() {
        return List.copyOf(received);
    }

    void sendNext() throws InterruptedException {
        String date = DATE.format(ZonedDateTime.now(ZoneOffset.UTC));
        texts.sendNext((number, border) -> {
            int status = 0;
            try {
                if (connection == null) {
                    connection = new Connection(borders.get(border));
                }
                status = connection.exchange(message(number).set("Date", date));
                return status;
            } finally {
                if (status / 100 != 2) {
                    close();
                }
            }
        });
    }

    @Override
    public void close() throws IOException {
        Connection open = connection;
        connection = null;
        if (open != null) {
            open.socket.close();
        }
    }

    private Sip message(int number) {
        Sip request = Sip.request("MESSAGE", number == 0 ? App.SOS : replyTo, from)
                .add(
                        "Via: SIP/2.0/TCP behind-nat.invalid;branch=z9hG4bK" + Sip.token(),
                        "Call-Info: <" + callId + ">;purpose=EmergencyCallData.CallId",
                        "Call-Info: <urn:emergency:uid:msgid:" + (number + 1)
                                + ":load.example>;purpose=EmergencyCallData.MsgId",
                        "Call-Info: <urn:emergency:uid:msgtype:" + (number == 0 ? 257 : 259)
                                + ":load.example>;purpose=EmergencyCallData.MsgType");
        return App.located(request, Numbered.text(number), App.circle(Numbered.position(number), 20));
    }

    private void heard(Sip request) {
        request.headers("Reply-To").forEach(uri -> replyTo = uri);
        if (request.headers("Content-Type").stream().anyMatch(type -> type.startsWith("text/plain"))) {
            String id = request.callInfo("EmergencyCallData.MsgId").split(":", -1)[4];
            received.add(new Records.Received(Integer.parseInt(id), request.text()));
        }
    }

    private final class Connection {
        private final Socket socket = new Socket();

        /** Final responses, and an empty one for the end of the stream. */
        private final BlockingQueue<Optional<Sip>> responses = new LinkedBlockingQueue<>();

        Connection(InetSocketAddress border) throws IOException {
            socket.setTcpNoDelay(true);
            socket.connect(border, (int) patience.toMillis());
            Thread reader = new Thread(this::read, "load-reader");
            reader.setDaemon(true);
            reader.start();
        }

        int exchange(Sip request) throws IOException, InterruptedException {
            write(request);
            while (true) {
                Optional<Sip> next = responses.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
                if (next == null || next.isEmpty()) {
                    throw new IOException("no answer");
                }
                if (next.get().header("Call-ID").equals(request.header("Call-ID"))) {
                    return next.get().status();
                }
            }
        }

        private synchronized void write(Sip message) throws IOException {
            socket.getOutputStream().write(message.bytes());
        }

        private void read() {
            try {
                InputStream in = new BufferedInputStream(socket.getInputStream());
                for (Optional<Sip> next = Sip.read(in); next.isPresent(); next = Sip.read(in)) {
                    if (!next.get().isResponse()) {
                        heard(next.get());
                        write(next.get().response(200));
                    } else if (next.get().status() >= 200) {
                        responses.add(next);
                    }
                }
            } catch (IOException e) {
                Logger.getLogger(Caller.class.getName()).fine("closed: " + e);
            } finally {
                responses.add(Optional.empty());
            }
        }
    }
}
