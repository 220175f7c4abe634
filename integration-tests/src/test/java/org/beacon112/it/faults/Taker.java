package org.beacon112.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import org.beacon112.it.harness.Api;

/** The call taker of one chat. A reply that is not acknowledged is sent again with the same key. */
final class Taker {
    private final String callId;
    private final List<Api> desks;
    private final Duration patience;
    private final Insistence replies;
    private String conversation;

    Taker(int index, String callId, List<Api> desks, Duration patience) {
        this.callId = callId;
        this.desks = desks;
        this.patience = patience;
        // Of several nodes, not the one that the caller begins with.
        replies = new Insistence(index + 1, desks.size());
    }

    Insistence replies() {
        return replies;
    }

    void sendNext() throws InterruptedException {
        replies.sendNext((number, node) -> send(number, desks.get(node)));
    }

    private int send(int number, Api desk) {
        if (conversation == null) {
            Api.Answer found = desk.send(
                    "GET", "/api/v1/conversations?callId=" + URLEncoder.encode(callId, UTF_8), new byte[0], patience);
            if (found.status() != 200 || found.objects().isEmpty()) {
                return found.status() == 200 ? 404 : found.status();
            }
            conversation = found.objects().get(0).getString("id");
        }
        String body = "{\"text\": \"%s\", \"key\": \"key-%d\"}".formatted(Numbered.reply(number), number);
        int status = desk.send(
                        "POST", "/api/v1/conversations/" + conversation + "/messages", body.getBytes(UTF_8), patience)
                .status();
        if (status == 404 || status == 409) {
            conversation = null;
        }
        return status;
    }
}
