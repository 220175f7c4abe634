package org.beacon112.cli.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.PasswordHash;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsFiles;
import org.beacon112.settings.TlsKeys;
import org.beacon112.settings.tls.ReloadingTls;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which node to talk to, and as whom. */
public final class NodeOptions {
    private static final String PASSWORD_VARIABLE = "BEACON_PASSWORD";
    /** The settings in force, as {@code beacon run} leaves them in the data directory. */
    private static final String SETTINGS = "beacon112-server/configuration/beacon112.properties";

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A node on this machine (default: data). Its address and password are found there.")
    Path data = Path.of("data");

    @Option(
            names = "--port-offset",
            paramLabel = "N",
            description = "In place of the offset with which that node was started.")
    @Nullable
    Integer portOffset;

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "Another node, such as https://ecrf.example:8443. The password comes from "
                    + PASSWORD_VARIABLE + " or --password-file.")
    @Nullable
    URI url;

    @Option(names = "--user", paramLabel = "NAME", description = "Default: admin.")
    String user = "admin";

    @Option(names = "--password-file", paramLabel = "FILE", description = "Its first line is the password.")
    @Nullable
    Path passwordFile;

    @Option(names = "--ca", paramLabel = "FILE", description = "PEM file of the certificates to trust for --url.")
    @Nullable
    Path authorities;

    public Api connect(PrintWriter err) throws Failure {
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(10));
        client.sslParameters(ReloadingTls.clientParameters());
        if (authorities != null) {
            client.sslContext(TlsFiles.trusting(authorities));
        }
        String base;
        String password;
        if (url == null) {
            Map<String, String> settings = localSettings();
            Optional<Path> authority = authorityIfTlsIsRequired(settings);
            if (authorities == null) {
                authority.map(TlsFiles::trusting).ifPresent(client::sslContext);
            }
            base = localUrl(settings, authority.isPresent());
            Optional<String> fromFile = passwordFile == null ? Optional.empty() : givenPassword();
            password = fromFile.isPresent() ? fromFile.get() : localPassword(settings);
        } else {
            base = remoteUrl(url, err);
            password = givenPassword()
                    .orElseThrow(() -> new Failure("With --url, put the password of " + user + " in the environment"
                            + " variable " + PASSWORD_VARIABLE + ", or give --password-file."));
        }
        return new Api(
                client.build(), base, Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    private Map<String, String> localSettings() throws Failure {
        if (!Files.isReadable(data.resolve(SETTINGS))) {
            throw new Failure("No node has run on " + data.toAbsolutePath() + ", or this user may not read it. Give"
                    + " the node's directory in --data, or its address in --url.");
        }
        return PropertiesFile.read(data.resolve(SETTINGS));
    }

    /** The node's own CA. A certificate from elsewhere is for a name that only --url can give. */
    private static Optional<Path> authorityIfTlsIsRequired(Map<String, String> settings) {
        return Optional.ofNullable(settings.get(TlsKeys.OWN_AUTHORITY.name()))
                .filter(file -> Settings.of(settings).get(TlsKeys.REQUIRE_TLS))
                .map(Path::of);
    }

    private String localUrl(Map<String, String> settings, boolean secure) {
        String host = Network.literal(settings.getOrDefault(Keys.HTTP_ADDRESS.name(), Keys.HTTP_ADDRESS.fallback()))
                .filter(address -> !address.isAnyLocalAddress())
                .map(Network::uriHost)
                .orElse("127.0.0.1");
        Key<Integer> key = secure ? Keys.HTTPS_PORT : Keys.HTTP_PORT;
        int port = Integer.parseInt(settings.getOrDefault(key.name(), key.fallback()));
        int offset =
                portOffset != null ? portOffset : Integer.parseInt(settings.getOrDefault(Keys.PORT_OFFSET.name(), "0"));
        return (secure ? "https://" : "http://") + host + ":" + (port + offset);
    }

    private String localPassword(Map<String, String> settings) throws Failure {
        Path file = Path.of(settings.getOrDefault(Keys.CREDENTIALS.name(), ""));
        String password = PropertiesFile.read(file).get(user);
        if (password == null) {
            throw new Failure(file + " has no password for " + user + ".");
        }
        if (PasswordHash.isHash(password)) {
            return givenPassword()
                    .orElseThrow(() -> new Failure(file + " has only the hash of the password of " + user
                            + ". Put the password in the environment variable " + PASSWORD_VARIABLE
                            + ", or give --password-file."));
        }
        return password;
    }

    private static String remoteUrl(URI url, PrintWriter err) throws Failure {
        if (url.getHost() == null
                || url.getUserInfo() != null
                || !url.toString().matches("https?://[^?#]*")) {
            throw new Failure("--url must be like https://ecrf.example:8443, without a user or password.");
        }
        boolean loopback = url.getHost().equals("localhost")
                || Network.literal(url.getHost())
                        .filter(InetAddress::isLoopbackAddress)
                        .isPresent();
        if (url.getScheme().equals("http") && !loopback) {
            err.println("The password travels unencrypted; prefer https.");
        }
        return url.toString().replaceFirst("(/api/v1)?/*$", "");
    }

    private Optional<String> givenPassword() throws Failure {
        if (passwordFile == null) {
            return Optional.ofNullable(System.getenv(PASSWORD_VARIABLE));
        }
        try {
            return Optional.of(Files.readString(passwordFile)
                    .replace("\uFEFF", "")
                    .lines()
                    .findFirst()
                    .orElse("")
                    .strip());
        } catch (IOException e) {
            throw new Failure("The password file " + passwordFile + " cannot be read as UTF-8 text.");
        }
    }
}
