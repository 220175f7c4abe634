package org.beacon112.web.psap;

import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/** A conversation as the API shows it; {@code messages} and {@code locations} only where one alone is asked for. */
public record ConversationView(
        String id,
        long version,
        String psap,
        String callId,
        @Nullable String incidentId,
        @Nullable String sourceId,
        String state,
        String service,
        boolean test,
        CallerView caller,
        @Nullable String taker,
        Instant startedAt,
        @Nullable Instant answeredAt,
        @Nullable Instant closedAt,
        @Nullable String closedBy,
        Instant lastHeardAt,
        String presence,
        RoutingView routing,
        @Nullable String preview,
        int received,
        int undelivered,
        @Nullable LocationView location,
        @Nullable List<MessageView> messages,
        @Nullable List<LocationView> locations) {

    public record CallerView(
            String uri, @Nullable String name, @Nullable String identity) {}

    public record RoutingView(String step, String explanation) {}

    static ConversationView summary(Conversation conversation) {
        return of(conversation, null);
    }

    static ConversationView of(Conversation conversation, @Nullable Transcript transcript) {
        Conversation.Origin origin = conversation.origin();
        Conversation.Handling handling = conversation.handling();
        Conversation.Tally tally = conversation.tally();
        Caller caller = conversation.contact().caller();
        return new ConversationView(
                conversation.id().toString(),
                conversation.version(),
                origin.psap(),
                origin.callId(),
                origin.incidentId(),
                origin.sourceId(),
                Names.of(handling.state()),
                origin.service(),
                origin.test(),
                new CallerView(caller.uri(), caller.name(), caller.identity()),
                handling.taker(),
                origin.startedAt(),
                handling.answeredAt(),
                handling.closedAt(),
                handling.closedBy() == null ? null : Names.of(handling.closedBy()),
                conversation.contact().lastHeardAt(),
                Names.of(conversation.contact().presence()),
                new RoutingView(Names.of(origin.step()), origin.explanation()),
                tally.preview(),
                tally.received(),
                tally.undelivered(),
                tally.lastFix() == null ? null : LocationView.of(tally.lastFix()),
                transcript == null
                        ? null
                        : transcript.messages().stream().map(MessageView::of).toList(),
                transcript == null
                        ? null
                        : transcript.fixes().stream().map(LocationView::of).toList());
    }
}
