package org.beacon112.cli.chat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.cli.chat.app.Server;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask the LIS where the caller is, and the ECRF who serves that place (TS 103 698, 5.6.3). */
public final class LookupOptions {
    private static final String PASSWORD_VARIABLE = "BEACON_PASSWORD";
    /** An emergency waits no longer for its location. */
    private static final Duration DEADLINE = Duration.ofSeconds(4);

    @Option(
            names = "--lis",
            paramLabel = "URL",
            description = "Ask this LIS for the location of --from, unless --lat and --lon give one.")
    @Nullable
    String lisUrl;

    @Option(names = "--ecrf", paramLabel = "URL", description = "Ask this ECRF which PSAP serves the location.")
    @Nullable
    String ecrfUrl;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "For these two. The password comes from " + PASSWORD_VARIABLE + ".")
    @Nullable
    String user;

    @Option(names = "--lookup-only", description = "Print their answers, and stop there.")
    public boolean only;

    private @Nullable Server lis;
    private @Nullable Server ecrf;

    public boolean usesTls() {
        return Stream.of(lisUrl, ecrfUrl).anyMatch(url -> url != null && url.startsWith("https:"));
    }

    public void check(@Nullable SSLContext trust) {
        lis = server("--lis", lisUrl, "/location", trust);
        ecrf = server("--ecrf", ecrfUrl, "/lost", trust);
        if (lis == null && ecrf == null && (only || user != null)) {
            throw new IllegalArgumentException((only ? "--lookup-only" : "--user") + " needs --lis or --ecrf");
        }
    }

    /** Waits for the LIS. If that fails, the caller goes on without a location. */
    public Opening locate(Opening opening, Printer display) {
        if (lis == null || opening.location() != null) {
            return opening;
        }
        return lis.locate(opening.caller().uri())
                .thenApply(location -> {
                    display.located(location);
                    return opening.at(location);
                })
                .exceptionally(failure -> {
                    display.warn("The LIS at " + lis + " gave no location: " + cause(failure) + ".");
                    return opening;
                })
                .join();
    }

    /** Completes with false if the ECRF was to be asked and gave no mapping. A dial string counts as {@code sos}. */
    public CompletableFuture<Boolean> map(Opening opening, Printer display) {
        Location location = opening.location();
        if (ecrf == null || location == null) {
            return completedFuture(location != null);
        }
        return ecrf.findService(location, ServiceUrn.parse(opening.service()).orElse(ServiceUrn.SOS))
                .thenApply(mapping -> {
                    display.mapped(mapping);
                    return true;
                })
                .exceptionally(failure -> {
                    display.warn("The ECRF at " + ecrf + " gave no PSAP: " + cause(failure) + ".");
                    return false;
                });
    }

    private @Nullable Server server(
            String option, @Nullable String text, String usualPath, @Nullable SSLContext trust) {
        if (text == null) {
            return null;
        }
        String credentials = "";
        if (user != null) {
            String password = System.getenv(PASSWORD_VARIABLE);
            if (password == null) {
                throw new IllegalArgumentException(
                        "--user needs its password in the environment variable " + PASSWORD_VARIABLE);
            }
            credentials = URLEncoder.encode(user + ":" + password, UTF_8).replace("+", "%20") + "@";
        }
        try {
            URI url =
                    URI.create(credentials.isEmpty() ? text : text.replaceFirst("://(?:[^/]*@)?", "://" + credentials));
            return new Server(
                    url.getPath() != null && url.getPath().length() < 2 ? url.resolve(usualPath) : url,
                    trust,
                    DEADLINE);
        } catch (IllegalArgumentException e) {
            // Its own message would quote the password.
            throw new IllegalArgumentException(option + " must be a URL such as https://host" + usualPath);
        }
    }

    private static String cause(Throwable failure) {
        return String.valueOf(requireNonNullElse(failure.getCause(), failure).getMessage());
    }
}
