package org.beacon112.web.psap;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.websocket.HandshakeResponse;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnError;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import jakarta.websocket.server.HandshakeRequest;
import jakarta.websocket.server.ServerEndpoint;
import jakarta.websocket.server.ServerEndpointConfig;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.web.Authentication;

/** The WebSocket on which a desk hears of changes. It only listens; the REST routes do the rest. */
@Dependent
@ServerEndpoint(value = "/api/v1/events", configurator = EventsEndpoint.Handshake.class)
public class EventsEndpoint {
    private static final String HEADERS = Headers.class.getName();
    private static final int MAX_INCOMING = 1024;

    /** Keeps the handshake's credentials, which are checked again for as long as the socket is open. */
    public static class Handshake extends ServerEndpointConfig.Configurator {
        @Override
        public void modifyHandshake(ServerEndpointConfig config, HandshakeRequest request, HandshakeResponse response) {
            Map<String, List<String>> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            fields.putAll(request.getHeaders());
            config.getUserProperties().put(HEADERS, Authentication.headers(fields));
        }
    }

    @Inject
    private Desks desks;

    @OnOpen
    public void opened(Session session) {
        session.setMaxTextMessageBufferSize(MAX_INCOMING);
        session.setMaxBinaryMessageBufferSize(MAX_INCOMING);
        desks.add(session, (Headers) requireNonNull(session.getUserProperties().get(HEADERS)));
    }

    @OnClose
    public void closed(Session session) {
        desks.remove(session);
    }

    @OnError
    public void failed(Session session, Throwable failure) {
        desks.remove(session);
    }
}
