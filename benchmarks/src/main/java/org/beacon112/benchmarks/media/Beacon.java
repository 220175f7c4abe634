package org.beacon112.benchmarks.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.benchmarks.media.SipLink.Message;
import org.jspecify.annotations.Nullable;

/** Sets calls up at a node: through its relay to a PSAP that this plays, or into its bridge. */
final class Beacon {
    private static final Pattern ID = Pattern.compile("\"id\":\"([0-9a-f-]{36})\"");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ServerSocket psapPort = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final String psapUri = "sip:load@127.0.0.1:" + psapPort.getLocalPort() + ";transport=tcp";
    private final String api;
    private final String authorization;
    private final SipLink border;
    private @Nullable SipLink psap;

    Beacon(int offset, String password) throws IOException, InterruptedException {
        api = "http://127.0.0.1:" + (8080 + offset) + "/api/v1/";
        authorization = "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8));
        border = new SipLink(new Socket(InetAddress.getLoopbackAddress(), 5060 + offset));
        psapPort.setSoTimeout(20_000);
        ask("PUT", "boundaries/load", """
                {"type": "Feature", "properties": {"service": "urn:service:sos", "uri": "%s", "name": "Load"},
                 "geometry": {"type": "Polygon", "coordinates": [[[20,60],[21,60],[21,61],[20,61],[20,60]]]}}
                """.formatted(psapUri));
    }

    void relay(String id, Endpoint caller, Endpoint callee) throws IOException, InterruptedException {
        border.invite(id, "60.5 20.5", caller.sdp());
        answer(callee);
        connect(caller);
    }

    /** The other party is a second SIP terminal, which the desk adds. */
    void bridge(String id, Endpoint caller, Endpoint other) throws IOException, InterruptedException {
        border.invite(id, "46.948 7.447", caller.sdp());
        Matcher found = ID.matcher("");
        while (!found.find()) {
            border.await("SIP/2.0 180");
            found = ID.matcher(ask("GET", "conversations?callId=" + SipLink.callIdentifier(id), ""));
        }
        String conversation = "conversations/" + found.group(1);
        ask("POST", conversation + "/answer", "");
        connect(caller);
        ask("POST", conversation + "/call/parties", "{\"to\": \"" + psapUri + "\"}");
        answer(other);
    }

    private void connect(Endpoint caller) throws IOException, InterruptedException {
        Message ok = border.await("SIP/2.0 200");
        caller.sendTo(ok.body());
        border.acknowledge(ok);
    }

    private void answer(Endpoint callee) throws IOException, InterruptedException {
        if (psap == null) {
            psap = new SipLink(psapPort.accept());
        }
        Message invite = psap.await("INVITE");
        callee.sendTo(invite.body());
        psap.accept(invite, callee.sdp());
    }

    private String ask(String method, String path, String json) throws IOException, InterruptedException {
        HttpResponse<String> response = http.send(
                HttpRequest.newBuilder(URI.create(api + path))
                        .header("Authorization", authorization)
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(json))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() / 100 != 2) {
            throw new IllegalStateException(method + " " + path + ": " + response.body());
        }
        return response.body();
    }
}
