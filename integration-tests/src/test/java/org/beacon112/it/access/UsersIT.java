package org.beacon112.it.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.it.access.Staff.PASSWORD;
import static org.beacon112.it.access.Staff.holding;
import static org.beacon112.it.access.Staff.patch;
import static org.beacon112.it.access.Staff.signIn;

import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.settings.PasswordHash;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(ArquillianExtension.class)
class UsersIT {
    private static final String USERS = "/api/v1/users";
    private static final String SESSION = "/api/v1/session";
    private static final String TAKER = "\"role\": \"taker\", \"psap\": \"zurich\"";

    @RegisterExtension
    final Staff staff = new Staff();

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");
    private final Api anyone = node.anonymous();

    @Test
    void aTakerWorksUntilDisabledAndNoSignInComesBack() throws Exception {
        String name = staff.add(TAKER);
        assertThat(Sql.column("select secret from account where name = '" + name + "'"))
                .singleElement()
                .asString()
                .startsWith("$pbkdf2-sha512$210000$");
        Api browser = holding(anyone, signIn(anyone, name, PASSWORD));
        Api script = anyone.withBasic(name, PASSWORD);
        assertThat(script.get(SESSION).object().getJsonObject("psap").getString("id"))
                .isEqualTo("zurich");

        try (Sockets.Heard byCookie = Sockets.open(browser, "/api/v1/events");
                Sockets.Heard byBasic = Sockets.open(script, "/api/v1/events")) {
            assertThat(List.of(byCookie, byBasic)).noneMatch(Sockets.Heard::isRefused);
            patch(admin, USERS + "/" + name, "{\"disabled\": true}").object();
            browser.get(SESSION).problem(401);
            script.get(SESSION).problem(401);
            Eventually.holds(() -> assertThat(List.of(byCookie, byBasic))
                    .allMatch(heard -> heard.events().contains("closed 1008")));
        }

        patch(admin, USERS + "/" + name, "{\"disabled\": false}").object();
        browser.get(SESSION).problem(401);
        try (Sockets.Heard moved = Sockets.open(script, "/api/v1/events")) {
            assertThat(moved.isRefused()).isFalse();
            patch(admin, USERS + "/" + name, "{\"psap\": \"bern\"}").object();
            Eventually.holds(() -> assertThat(moved.events()).contains("closed 1008"));
        }
    }

    @Test
    void aNewPasswordEndsTheOldOneAndIsInNoLog() throws Exception {
        String name = staff.add("\"role\": \"auditor\"");
        Api first = holding(anyone, signIn(anyone, name, PASSWORD));
        String change = "{\"current\": \"%s\", \"password\": \"a quite different one\"}";
        assertThat(first.put(SESSION + "/password", change.formatted("not my password"))
                        .problem(403))
                .contains("current password");

        Api second = holding(anyone, first.put(SESSION + "/password", change.formatted(PASSWORD)));
        first.get(SESSION).problem(401);
        signIn(anyone, name, PASSWORD).problem(401);
        assertThat(second.get(SESSION).object().getString("source")).isEqualTo("console");

        String madeUp =
                admin.post(USERS + "/" + name + "/password", "{}").object().getString("password");
        second.get(SESSION).problem(401);
        signIn(anyone, name, madeUp).object();
        assertThat(admin.get("/api/v1/audit?limit=50").body() + admin.get(USERS).body() + node.log())
                .contains(name)
                .doesNotContain(
                        madeUp, "battery", "different one", "not my password", "pbkdf2", node.password("admin"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "name": "a:b", "role": "auditor"                          | 400 | A name has
            "name": "ADMIN", "role": "auditor"                        | 409 | already
            "name": "psap.neighbour", "role": "admin"                 | 409 | http.certificate-users
            "name": "x", "role": "boss"                               | 400 | must be one of
            "name": "x", "role": "taker"                              | 400 | needs a PSAP
            "name": "x", "role": "taker", "psap": "atlantis"          | 400 | no PSAP
            "name": "x", "role": "auditor", "psap": "bern"            | 400 | Only a call taker
            "name": "x", "role": "auditor", "password": "short"       | 400 | 12 to 200
            "name": "x", "role": "auditor", "passwort": "misspelt it" | 400 | only these members
            """)
    void aBadUserIsRefusedWithTheCause(String members, int status, String cause) {
        assertThat(admin.post(USERS, "{" + members + "}").problem(status)).contains(cause);
    }

    @Test
    void theFileKeepsItsUsersAndTheLastAdministratorStays() {
        assertThat(admin.get(USERS + "/taker-bern").object().getString("source"))
                .isEqualTo("file");
        assertThat(admin.delete(USERS + "/taker-bern").problem(409)).contains("credentials file");
        assertThat(admin.post(USERS + "/taker-bern/password", "{}").problem(409))
                .contains("credentials file");
        assertThat(patch(admin, USERS + "/admin", "{\"disabled\": true}").problem(409))
                .contains("last administrator");

        String name = staff.add("\"role\": \"admin\"");
        Api other = anyone.withBasic(name, PASSWORD);
        try {
            patch(other, USERS + "/admin", "{\"disabled\": true}").object();
            admin.get(SESSION).problem(401);
            assertThat(other.delete(USERS + "/" + name).problem(409)).contains("last administrator");
            assertThat(patch(other, USERS + "/" + name, "{\"role\": \"auditor\"}")
                            .problem(409))
                    .contains("last administrator");
        } finally {
            patch(other, USERS + "/admin", "{\"disabled\": false}").object();
        }
    }

    @Test
    void theFileMayHoldAHashAndTheCommandMakesOne() throws Exception {
        anyone.withBasic("auditor.hashed", node.password("auditor.hashed"))
                .get(SESSION)
                .problem(401);
        anyone.withBasic("auditor.hashed", "Grüezi mitenand").get(SESSION).object();
        try (Command hash = Command.beacon("hash")) {
            hash.type(PASSWORD);
            assertThat(PasswordHash.matches(hash.await().output().strip(), PASSWORD))
                    .isTrue();
        }
    }

    @Test
    void guessingIsThrottledAndLocksNoOneElseOut() {
        String name = staff.add(TAKER);
        Api outsider = anyone.with("X-Forwarded-For", "192.0.2.66");
        Api knownBrowser = holding(outsider, signIn(outsider, name, PASSWORD));

        for (int guess = 0; guess < 5; guess++) {
            signIn(outsider, name, "guess " + guess).problem(401);
            outsider.withBasic(name, "another guess " + guess).get(SESSION).problem(401);
        }
        for (Api.Answer answer : List.of(
                signIn(outsider, name, PASSWORD),
                outsider.withBasic(name, PASSWORD).get(SESSION))) {
            assertThat(answer.problem(429)).contains("too many attempts");
            assertThat(answer.headers().firstValueAsLong("Retry-After").orElseThrow())
                    .isBetween(1L, 10L);
        }

        anyone.with("X-Forwarded-For", "192.0.2.7")
                .withBasic(name, PASSWORD)
                .get(SESSION)
                .object();
        knownBrowser.get(SESSION).object();
        signIn(knownBrowser, name, PASSWORD).object();
        assertThat(admin.get("/api/v1/audit?kind=signIn&q=wrong&user=" + name).objects())
                .hasSize(10)
                .allMatch(entry -> entry.getString("address").equals("192.0.2.66"));
    }
}
