package org.beacon112.ejb.events;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.function.Consumer;
import org.beacon112.ejb.events.SubscriberLink.Answer;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.protocol.event.EventException;
import org.jspecify.annotations.Nullable;

/** The client of the Dequeue Registration service (TS 103 479, 6.2.1 and annex A.6, A.7). */
record DequeueClient(HttpClient http, URI url, String queueUri, String dequeueUri, int preference) {
    private static final String PATH = "/DequeueRegistration/v1/Registrations";
    private static final Duration LIMIT = Duration.ofSeconds(10);
    private static final int MAX_BYTES = 16 * 1024;

    /** Answers 503 where the service does not. */
    @SuppressWarnings("FutureReturnValueIgnored") // both outcomes are handled
    void register(Duration expires, Consumer<Answer> answer) {
        String body = EventBodies.JSON
                .createObjectBuilder()
                .add("queueUri", queueUri)
                .add("dequeueUri", dequeueUri)
                .add("expirationTime", expires.toSeconds())
                .add("dequeuePreference", preference)
                .build()
                .toString();
        HttpRequest.Builder request = HttpRequest.newBuilder(url.getPath().length() > 1 ? url : url.resolve(PATH))
                .header("Content-Type", "application/json")
                .PUT(HttpRequest.BodyPublishers.ofString(body));
        Exchanges.basic(url).ifPresent(credentials -> request.header("Authorization", credentials));
        Exchanges.send(http, request.build(), MAX_BYTES, Deadline.in(LIMIT))
                .whenComplete((response, failure) -> answer.accept(
                        failure == null
                                ? new Answer(response.statusCode(), granted(response.body()))
                                : new Answer(503, null)));
    }

    private static @Nullable Duration granted(byte[] body) {
        try {
            return Duration.ofSeconds(EventBodies.count(EventBodies.parse(body), "expirationTime"));
        } catch (EventException e) {
            return null;
        }
    }
}
