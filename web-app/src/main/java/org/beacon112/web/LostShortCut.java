package org.beacon112.web;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import org.beacon112.ejb.ecrf.LostServer;
import org.beacon112.ejb.ecrf.Querier;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.lost.LostWriter;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.beacon112.web.ecrf.LostResource;

/**
 * Answers {@code POST /lost} as {@link LostResource} does, but without JAX-RS, which costs more than the query. What a
 * filter would refuse takes the long way.
 */
@Dependent
class LostShortCut {
    @Inject
    private Settings settings;

    @Inject
    private LostServer server;

    @Inject
    private Authentication authentication;

    boolean takes(HttpServletRequest request) {
        return request.getRequestURI().equals("/lost")
                && request.getMethod().equals("POST")
                && NodeRole.ECRF.isOn(settings)
                && (!settings.get(TlsKeys.REQUIRE_CERTIFICATES)
                        || request.getHeaders(TransportFilter.NAMES).hasMoreElements());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the answer never fails
    void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Querier querier = LostResource.querier(authentication, name -> Collections.list(request.getHeaders(name)));
        long declared = request.getContentLengthLong();
        int most = querier.maxBytes() + 1;
        CompletableFuture<byte[]> answer = server.answer(
                request.getInputStream().readNBytes(declared < 0 ? most : (int) Math.min(declared, most)), querier);
        if (answer.isDone()) {
            send(answer.join(), response);
            return;
        }
        AsyncContext later = request.startAsync();
        // The recursion has its own deadline.
        later.setTimeout(0);
        answer.thenAccept(document -> later.start(() -> {
            try {
                send(document, response);
            } catch (IOException e) {
                Logger.getLogger(LostShortCut.class.getName()).fine(() -> "A querier has gone: " + Failures.kind(e));
            } finally {
                later.complete();
            }
        }));
    }

    private static void send(byte[] document, HttpServletResponse response) throws IOException {
        response.setContentType(LostWriter.MEDIA_TYPE);
        response.setContentLength(document.length);
        response.setHeader("Cache-Control", LostResource.CACHE_CONTROL);
        response.setHeader("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.getOutputStream().write(document);
    }
}
