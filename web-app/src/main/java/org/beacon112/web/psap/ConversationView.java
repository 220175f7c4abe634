package org.beacon112.web.psap;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.beacon112.ejb.psap.CallerData;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.persistence.translation.MessageTranslation;
import org.beacon112.protocol.additional.AdditionalData;
import org.beacon112.protocol.cap.Alert;
import org.beacon112.protocol.ecall.Msd;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.stir.Verdict;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/** A conversation as the API shows it; {@code messages} and what follows it only where one alone is asked for. */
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
        String channel,
        String priority,
        @Nullable String media,
        boolean canSend,
        @Nullable String outcome,
        boolean typing,
        @Nullable String language,
        boolean isEcall,
        @Nullable TransferView transfer,
        @Nullable List<MessageView> messages,
        @Nullable List<LocationView> locations,
        @Nullable List<LocationView> sources,
        @Nullable AdditionalData callerData,
        @Nullable Msd ecall,
        @Nullable Alert alert,
        @Nullable List<String> faults) {
    public ConversationView(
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
        this(
                id,
                version,
                psap,
                callId,
                incidentId,
                sourceId,
                state,
                service,
                test,
                caller,
                taker,
                startedAt,
                answeredAt,
                closedAt,
                closedBy,
                lastHeardAt,
                presence,
                routing,
                preview,
                received,
                undelivered,
                location,
                "chat",
                "esnet.1",
                null,
                !state.equals("closed"),
                null,
                false,
                null,
                false,
                null,
                messages,
                locations,
                null,
                null,
                null,
                null,
                null);
    }

    public record CallerView(
            String uri,
            @Nullable String name,
            @Nullable String identity,
            @Nullable String verstat) {
        public CallerView(String uri, @Nullable String name, @Nullable String identity) {
            this(uri, name, identity, null);
        }
    }

    public record RoutingView(String step, String explanation) {}

    public record TransferView(
            String kind,
            String direction,
            String peer,
            String peerName,
            String state,
            @Nullable String reason,
            @Nullable String fault) {
        static TransferView of(Transfer transfer) {
            return new TransferView(
                    Names.of(transfer.kind()),
                    Names.of(transfer.direction()),
                    transfer.peer().id(),
                    transfer.peer().name(),
                    Names.of(transfer.stage()),
                    transfer.reason(),
                    transfer.fault());
        }
    }

    static ConversationView summary(Conversation conversation) {
        return of(conversation, null, Map.of());
    }

    static ConversationView of(
            Conversation conversation, @Nullable Transcript transcript, Map<Integer, MessageTranslation> translations) {
        Conversation.Origin origin = conversation.origin();
        Conversation.Handling handling = conversation.handling();
        Conversation.Tally tally = conversation.tally();
        Caller caller = conversation.contact().caller();
        Verdict verstat = origin.access().verstat();
        CallerData data = CallerData.of(transcript == null ? List.of() : transcript.data());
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
                new CallerView(
                        caller.uri(), caller.name(), caller.identity(), verstat == null ? null : verstat.verstat()),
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
                Names.of(conversation.channel()),
                "esnet." + origin.access().priority(),
                conversation.channel() == Conversation.Channel.CALL ? "bridge" : null,
                handling.state() != Conversation.State.CLOSED && !conversation.isLeaving(),
                handling.outcome() == null ? null : Names.of(handling.outcome()),
                conversation.contact().typing(),
                conversation.contact().language(),
                tally.extent().ecall(),
                conversation.transfer() == null ? null : TransferView.of(conversation.transfer()),
                transcript == null ? null : MessageView.of(conversation, transcript, data, translations),
                transcript == null
                        ? null
                        : transcript.trail(tally.lastFix()).stream()
                                .map(LocationView::of)
                                .toList(),
                transcript == null
                        ? null
                        : transcript.sources().stream().map(LocationView::of).toList(),
                data.additional().equals(AdditionalData.NONE) ? null : data.additional(),
                data.ecall().orElse(null),
                data.alerts().values().stream().findFirst().orElse(null),
                data.faults().isEmpty() ? null : data.faults());
    }
}
