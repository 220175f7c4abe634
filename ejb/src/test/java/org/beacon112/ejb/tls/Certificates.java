package org.beacon112.ejb.tls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Keys and certificates from OpenSSL, valid for two days, as {@code NAME.key} and {@code NAME.pem}. */
public record Certificates(Path directory) {
    public Path root(String name) throws IOException {
        return make(name, List.of());
    }

    /** @param extensions as OpenSSL's {@code -addext} takes them */
    public Path issue(String name, String authority, String... extensions) throws IOException {
        List<String> options = new ArrayList<>(List.of("-CA", authority + ".pem", "-CAkey", authority + ".key"));
        Stream.of(extensions).forEach(extension -> options.addAll(List.of("-addext", extension)));
        return make(name, options);
    }

    public String text(String file) throws IOException {
        return Files.readString(directory.resolve(file));
    }

    /** Key and certificate in one file. */
    public Path store(String name) throws IOException {
        return Files.writeString(directory.resolve(name + ".store"), text(name + ".key") + text(name + ".pem"));
    }

    private Path make(String name, List<String> options) throws IOException {
        String fixed = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
                + " -subj /CN=%s -keyout %1$s.key -out %1$s.pem".formatted(name);
        ProcessBuilder openssl = new ProcessBuilder(
                Stream.concat(Stream.of(fixed.split(" ")), options.stream()).toList());
        Process process =
                openssl.directory(directory.toFile()).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return directory.resolve(name + ".pem");
    }
}
