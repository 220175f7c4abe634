package org.beacon112.persistence.bridge;

import java.util.List;

/**
 * An interpreter or relay service that can be added to a call (TR 103 201, 8.2).
 *
 * @param languages BCP 47 tags
 */
public record AssistingService(String id, String name, String uri, List<String> languages, List<Modality> modalities) {
    public enum Modality {
        SIGNED,
        SPOKEN,
        WRITTEN
    }

    public AssistingService {
        languages = List.copyOf(languages);
        modalities = List.copyOf(modalities);
    }
}
