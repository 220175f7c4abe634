package org.beacon112.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The settings of the two installations that the tests share, from the files in {@code settings/shared} and {@code
 * settings/neighbour}. In these, {@code {shared:5070}} and {@code {neighbour:5070}} are ports with that node's offset,
 * {@code {password}} is the password of the users {@code psap} and {@code provider} at both, {@code {files}} is the
 * files' own directory, and {@code {data}} the node's. Both have one CA, and so trust each other's certificates.
 */
final class TestSettings {
    private static final String PASSWORD = Sip.token();
    private static final Pattern PORT = Pattern.compile("\\{(shared|neighbour):(\\d+)}");

    static final Instance SHARED = withPasswords(Instance.fresh("shared"));
    static final Instance NEIGHBOUR = withPasswords(Instance.fresh("neighbour"));

    static {
        try {
            Path shared = Files.createDirectories(SHARED.data().resolve("tls"));
            Path neighbour = Files.createDirectories(NEIGHBOUR.data().resolve("tls"));
            new Openssl(shared).authority("ca");
            new Openssl(shared).authority("stir-root");
            for (String name : List.of("ca.pem", "ca.key")) {
                Files.copy(shared.resolve(name), neighbour.resolve(name));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private TestSettings() {}

    static String of(String node) throws IOException {
        Path directory = Checkout.ROOT
                .resolve("integration-tests/src/test/resources/settings")
                .resolve(node);
        StringBuilder text = new StringBuilder();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.filter(file -> file.toString().endsWith(".properties"))
                    .sorted()
                    .toList()) {
                text.append('\n').append(Files.readString(file));
            }
        }
        return PORT.matcher(text)
                .replaceAll(port -> ""
                        + (port.group(1).equals("shared") ? SHARED : NEIGHBOUR).port(Integer.parseInt(port.group(2))))
                .replace("{password}", PASSWORD)
                .replace(
                        "{data}",
                        (node.equals("shared") ? SHARED : NEIGHBOUR).data().toString())
                .replace("{files}", directory.toString());
    }

    private static Instance withPasswords(Instance node) {
        StringBuilder users = new StringBuilder("psap=" + PASSWORD + "\nprovider=" + PASSWORD + "\n");
        // Of "Grüezi mitenand".
        users.append(
                "auditor.hashed=$pbkdf2-sha256$1000$c2l4dGVlbiBieXRlcy4hPw$XfbFji5pkzpaMQCy9pRwM0F23fFuA88x/axhSfbmKe0\n");
        Stream.of(
                        "admin",
                        "taker-bern",
                        "taker-zurich",
                        "taker-geneva",
                        "taker-basel",
                        "supervisor",
                        "supervisor-bern",
                        "gis-editor",
                        "auditor",
                        "machine")
                .forEach(user -> users.append(user + "=" + Sip.token() + "\n"));
        try {
            Files.writeString(Files.createDirectories(node.data()).resolve("credentials.properties"), users);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return node;
    }
}
