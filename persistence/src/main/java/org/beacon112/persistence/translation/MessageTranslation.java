package org.beacon112.persistence.translation;

import org.jspecify.annotations.Nullable;

/**
 * What came of translating one message of a conversation.
 *
 * @param source the original's language, or {@code und}
 * @param text absent if the service failed; empty if there was nothing to translate
 */
public record MessageTranslation(
        String source, String language, @Nullable String text) {}
