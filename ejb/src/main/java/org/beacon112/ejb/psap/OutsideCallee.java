package org.beacon112.ejb.psap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** A PSAP of another installation that is to take a call: it joins the conference, and ours leaves (5.6.1). */
record OutsideCallee(
        Transfer.Peer peer,
        String route,
        CallControl control,
        Function<Conversation, CompletableFuture<Briefing>> briefings)
        implements Transferee {

    /** Nothing is passed on but by the bridge. */
    @Override
    public Optional<String> nextHop() {
        return Optional.empty();
    }

    @Override
    public Optional<CallControl> seat() {
        return Optional.of(control);
    }

    /** Longer than the bridge lets a party ring. */
    @Override
    public Duration patience() {
        return Duration.ofMinutes(4);
    }

    @Override
    public CompletableFuture<?> negotiate(Conversation conversation, @Nullable String reason) {
        List<Part.Field> subject = Stream.ofNullable(reason)
                .map(text -> new Part.Field("Subject", text.replaceAll("\\p{Cc}", " ")))
                .toList();
        return briefings
                .apply(conversation)
                .thenCompose(briefing -> control.invitePsap(
                        peer,
                        route,
                        briefing.and(new Briefing(briefing.service(), briefing.from(), subject, List.of()))));
    }

    @Override
    public CompletableFuture<?> execute(Conversation conversation, Duration expiry) {
        return completedFuture(conversation);
    }
}
