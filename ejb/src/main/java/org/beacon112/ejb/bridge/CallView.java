package org.beacon112.ejb.bridge;

import java.util.List;
import org.beacon112.persistence.psap.Conversation;
import org.jspecify.annotations.Nullable;

/**
 * A call at one moment, as one of its PSAPs sees it.
 *
 * @param text the medium by which a reply reaches the caller
 * @param video the party that is shown; absent where that is whoever speaks
 * @param typing the call taker's unfinished line
 * @param assistance the assisting service that suits the caller
 */
public record CallView(
        String conversation,
        String psap,
        long version,
        String state,
        boolean held,
        String text,
        @Nullable String video,
        String dtmf,
        String typing,
        List<String> languages,
        @Nullable Suggestion assistance,
        @Nullable String fault,
        List<PartyView> parties) {

    /** @param source {@code caller} or {@code directory} */
    public record Suggestion(String name, String uri, String source) {}

    public record PartyView(
            String id,
            String role,
            String name,
            @Nullable String uri,
            String state,
            @Nullable String fault,
            boolean muted,
            String typing,
            List<StreamView> media) {}

    /** @param direction as the party sees it */
    public record StreamView(
            String kind,
            String codec,
            boolean secure,
            String direction,
            boolean lost,
            @Nullable String language) {}

    public static CallView ended(Conversation conversation, long version) {
        return new CallView(
                conversation.id().toString(),
                conversation.origin().psap(),
                version,
                "ended",
                false,
                "message",
                null,
                "",
                "",
                List.of(),
                null,
                null,
                List.of());
    }
}
