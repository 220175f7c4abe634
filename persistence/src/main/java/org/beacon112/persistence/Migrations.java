package org.beacon112.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;

/**
 * The migrations of one kind of database, as {@code db/migration/index} lists them. Flyway's own search does not
 * reach into the archives of every application server.
 */
final class Migrations implements ResourceProvider {
    private static final String FOLDER = "/db/migration/";

    private final String kind;

    Migrations(String kind) {
        this.kind = kind;
    }

    static List<String> index() {
        return lines("index");
    }

    private static List<String> lines(String path) {
        try (BufferedReader file = new BufferedReader(open(path))) {
            return file.lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text of each. */
    Stream<String> scripts() {
        return index().stream().map(name -> String.join("\n", lines(kind + "/" + name)));
    }

    @Override
    public @Nullable LoadableResource getResource(String name) {
        return index().contains(name) ? new Script(kind + "/" + name, name) : null;
    }

    @Override
    public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
        return index().stream()
                .filter(name -> name.startsWith(prefix))
                .<LoadableResource>map(name -> new Script(kind + "/" + name, name))
                .toList();
    }

    private static Reader open(String path) {
        return new InputStreamReader(requireNonNull(Migrations.class.getResourceAsStream(FOLDER + path), path), UTF_8);
    }

    private static final class Script extends LoadableResource {
        private final String path;
        private final String name;

        Script(String path, String name) {
            this.path = path;
            this.name = name;
        }

        @Override
        public Reader read() {
            return open(path);
        }

        @Override
        public String getAbsolutePath() {
            return FOLDER + path;
        }

        @Override
        public String getAbsolutePathOnDisk() {
            return getAbsolutePath();
        }

        @Override
        public String getFilename() {
            return name;
        }

        @Override
        public String getRelativePath() {
            return name;
        }
    }
}
