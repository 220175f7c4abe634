package org.beacon112.persistence.bridge;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

@Entity
@Table(name = "assisting_service")
class AssistingServiceEntity {
    @Id
    private String id;

    private String name;
    private String uri;
    private String languages;
    private String modalities;

    protected AssistingServiceEntity() {}

    AssistingServiceEntity(AssistingService service) {
        id = service.id();
        name = service.name();
        uri = service.uri();
        languages = String.join(" ", service.languages());
        modalities = service.modalities().stream().map(Enum::name).collect(Collectors.joining(" "));
    }

    AssistingService value() {
        return new AssistingService(
                id,
                name,
                uri,
                List.of(languages.split(" ")),
                Stream.of(modalities.split(" "))
                        .map(AssistingService.Modality::valueOf)
                        .toList());
    }
}
