package org.beacon112.ejb.ecrf.forest;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeoutException;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.protocol.lost.LostWriter;
import org.beacon112.protocol.xml.XmlReader;

/** LoST over HTTP (RFC 5222, 14), as a client. It follows no HTTP redirect: that would lead to a host nobody listed. */
final class LostTransport {
    private final HttpClient http;

    LostTransport(HttpClient.Builder client, ExecutorService executor) {
        http = client.executor(executor).build();
    }

    /**
     * Tries a server's URLs in turn. A lone one gets a second try, since a kept connection may just have been closed.
     *
     * @param authenticate whether to send the user and password that a URL holds
     */
    CompletableFuture<HttpResponse<byte[]>> post(
            List<URI> urls, byte[] query, boolean authenticate, Deadline deadline) {
        List<URI> rest = urls.size() == 1 ? urls : urls.subList(1, urls.size());
        return post(urls.get(0), query, authenticate, deadline.share(urls.size()))
                .exceptionallyCompose(failure -> {
                    if (deadline.hasPassed() || (urls.size() == 1 && failure instanceof TimeoutException)) {
                        return CompletableFuture.failedFuture(failure);
                    }
                    return rest.size() == 1
                            ? post(rest.get(0), query, authenticate, deadline)
                            : post(rest, query, authenticate, deadline);
                });
    }

    private CompletableFuture<HttpResponse<byte[]>> post(
            URI url, byte[] query, boolean authenticate, Deadline deadline) {
        HttpRequest.Builder request = HttpRequest.newBuilder(withoutUser(url))
                .header("Content-Type", LostWriter.MEDIA_TYPE)
                .header("Accept", LostWriter.MEDIA_TYPE)
                .header("Cache-Control", "no-cache")
                .POST(HttpRequest.BodyPublishers.ofByteArray(query));
        if (authenticate) {
            Exchanges.basic(url).ifPresent(credentials -> request.header("Authorization", credentials));
        }
        return Exchanges.send(http, request.build(), XmlReader.MAX_BYTES, deadline);
    }

    private static URI withoutUser(URI url) {
        String user = url.getRawUserInfo();
        return user == null ? url : URI.create(url.toString().replace("//" + user + "@", "//"));
    }
}
