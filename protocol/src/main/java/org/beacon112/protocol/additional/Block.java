package org.beacon112.protocol.additional;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The five blocks of RFC 7852, 4. Every field may be missing, whatever the schema says. */
public sealed interface Block {
    /** Shared by all blocks that one provider added to a call. */
    @Nullable
    String dataProviderReference();

    record ProviderInfo(
            @Nullable String dataProviderReference,
            @Nullable String name,
            @Nullable String providerId,
            @Nullable String type,
            @Nullable String contactUri,
            List<String> languages,
            @Nullable VCard contact)
            implements Block {}

    record ServiceInfo(
            @Nullable String dataProviderReference,
            @Nullable String environment,
            List<String> types,
            @Nullable String mobility)
            implements Block {}

    /** @param ids each with its type in front, such as {@code IMEI 35788104} */
    record DeviceInfo(
            @Nullable String dataProviderReference,
            @Nullable String classification,
            @Nullable String manufacturer,
            @Nullable String model,
            List<String> ids)
            implements Block {}

    record SubscriberInfo(@Nullable String dataProviderReference, boolean privacyRequested, List<VCard> vcards)
            implements Block {}

    record Comment(
            @Nullable String dataProviderReference,
            @Nullable String language,
            String text) implements Block {}
}
