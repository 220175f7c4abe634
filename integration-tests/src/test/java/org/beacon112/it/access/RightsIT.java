package org.beacon112.it.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every route with every role and with none, against the tables in {@code resources/rights}. */
@ExtendWith(ArquillianExtension.class)
class RightsIT {
    private static final String API = "/api/v1";
    private static final Map<String, String> COMPILED = CompiledRoutes.withAudit();
    private static final Map<String, String> USERS = Map.of(
            "admin", "admin",
            "supervisor", "supervisor",
            "taker", "taker-bern",
            "gisEditor", "gis-editor",
            "auditor", "auditor",
            "machine", "machine",
            "provider", "provider",
            "psap", "psap");

    /** Values that lead to the resource, and name nothing that exists. */
    private static final Map<String, String> MADE_UP = Map.of(
            "service", "signing",
            "section", "psaps",
            "path", "index.html");

    private record Right(String method, String path, String audit, List<String> roles) {
        String route() {
            return method + " " + path;
        }

        boolean isOpen() {
            return roles.contains("anyone");
        }

        boolean admits(String role) {
            return isOpen() || roles.contains(role) || (role.equals("admin") && !roles.contains("nobody"));
        }
    }

    private final Instance node = SharedServer.instance();
    private final List<Right> table = table();

    @AfterEach
    void undoTheRollback() {
        assertThat(node.as("admin").delete(API + "/policy").status()).isBetween(200, 299);
    }

    @Test
    void theTableHasEveryRouteAndSaysWhatIsAudited() {
        assertThat(COMPILED).hasSizeGreaterThan(100);
        assertSame(
                table.stream().map(right -> right.route() + " " + right.audit()),
                COMPILED.entrySet().stream().map(route -> route.getKey() + " " + route.getValue()));
    }

    @Test
    void openApiHasEveryRouteAndNoOther() {
        JsonObject description = node.anonymous().get(API + "/openapi.json").object();
        List<String> described = new ArrayList<>();
        description
                .getJsonObject("paths")
                .forEach((path, item) -> item.asJsonObject().forEach((method, operation) -> {
                    if (operation instanceof JsonObject details && details.containsKey("responses")) {
                        described.add(method.toUpperCase(Locale.ROOT) + " " + API + path
                                + (JsonValue.EMPTY_JSON_ARRAY.equals(details.get("security")) ? " open" : ""));
                    }
                }));
        assertSame(
                described.stream(),
                COMPILED.keySet().stream()
                        .filter(route -> route.contains(" " + API + "/"))
                        .map(route -> route.replace(CompiledRoutes.SOCKET, "GET")
                                + (table.stream()
                                                .anyMatch(right -> right.route().equals(route) && right.isOpen())
                                        ? " open"
                                        : "")));
        assertThat(Pattern.compile("\"\\$ref\":\"#([^\"]+)\"")
                        .matcher(description.toString())
                        .results())
                .allMatch(reference -> Json.createPointer(reference.group(1)).containsValue(description));
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "supervisor", "taker", "gisEditor", "auditor", "machine", "provider", "psap"})
    void aRoleMayDoWhatTheTableSaysAndNoMore(String role) {
        assertThat(departures(role)).isEmpty();
    }

    @Test
    void theAdministratorMayDoAllAndIsAudited() {
        Instant start = Instant.now();
        assertThat(departures("admin")).isEmpty();

        Stream<String> recorded =
                node.as("auditor").get(API + "/audit?user=admin&limit=1000&from=" + start).objects().stream()
                        .map(entry -> entry.getString("action"))
                        .filter(COMPILED::containsKey)
                        .distinct();
        assertSame(
                recorded,
                table.stream().filter(right -> !right.audit().equals("-")).map(Right::route));
    }

    /** With Basic, which a browser that has once been given it adds by itself. */
    @ParameterizedTest
    @CsvSource({"Origin, http://other.example", "Sec-Fetch-Site, same-site"})
    void aPageOfAnotherSiteMayDoNothing(String header, String value) {
        Api page = node.as("admin").with(header, value);
        assertThat(table.stream()
                        .filter(right -> !right.isOpen()
                                || (right.path().startsWith(API)
                                        && !right.method().equals("GET")))
                        .filter(right -> !outcome(page, right).matches("refused|403 .*another site.*")))
                .isEmpty();
    }

    /** Names only the differences, since the lists are long. */
    private static void assertSame(Stream<String> found, Stream<String> wanted) {
        List<String> missing = new ArrayList<>(wanted.toList());
        List<String> surplus = found.filter(one -> !missing.remove(one)).toList();
        assertThat(Map.of("missing", missing, "surplus", surplus))
                .isEqualTo(Map.of("missing", List.of(), "surplus", List.of()));
    }

    private List<String> departures(String role) {
        Api user = role.equals("none") ? node.anonymous() : node.as(requireNonNull(USERS.get(role)));
        String refusal = role.equals("none") ? "refused|401 .*" : "refused|403 .*may not do this.*";
        return table.stream()
                .flatMap(right -> Stream.of(outcome(user, right))
                        .filter(outcome -> !outcome.matches(right.admits(role) ? "admitted" : refusal))
                        .map(outcome -> right.route() + ": " + outcome))
                .toList();
    }

    private static String outcome(Api user, Right right) {
        String path = Pattern.compile("\\{(\\w+)}")
                .matcher(right.path())
                .replaceAll(name -> MADE_UP.getOrDefault(name.group(1), "999999"));
        if (right.method().equals(CompiledRoutes.SOCKET)) {
            try (Sockets.Heard heard = Sockets.open(user, path)) {
                return heard.isRefused() ? "refused" : "admitted";
            }
        }
        Api.Answer answer = user.send(right.method(), path, (right.method().equals("GET") ? "" : "[]").getBytes(UTF_8));
        boolean missed = !right.path().startsWith("/webjars/")
                && answer.body().matches(".*(nothing at this address|does not take that method).*");
        return missed || Set.of(401, 403, 429, 500).contains(answer.status())
                ? answer.status() + " " + answer.body()
                : "admitted";
    }

    private static List<Right> table() {
        try (Stream<Path> files = Files.list(Checkout.ROOT.resolve("integration-tests/src/test/resources/rights"))) {
            List<Right> rights = new ArrayList<>();
            for (Path file : files.sorted().toList()) {
                Files.readAllLines(file).stream()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .map(line -> List.of(line.strip().split("\\s+", -1)))
                        .forEach(cells -> rights.add(
                                new Right(cells.get(0), cells.get(1), cells.get(2), cells.subList(3, cells.size()))));
            }
            return rights;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
