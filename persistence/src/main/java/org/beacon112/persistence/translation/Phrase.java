package org.beacon112.persistence.translation;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A canned phrase.
 *
 * @param position its place in the list
 * @param psap the one PSAP that is offered it; null for all
 * @param texts by language. A stored phrase with none stands for a standard phrase that was removed.
 */
public record Phrase(String id, int position, @Nullable String psap, Map<String, String> texts) {}
