package org.beacon112.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MigrationsTest {
    @ParameterizedTest
    @ValueSource(strings = {"h2", "postgresql"})
    void theIndexListsEveryMigration(String kind) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/main/resources/db/migration", kind))) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(Migrations.index());
        }
    }
}
