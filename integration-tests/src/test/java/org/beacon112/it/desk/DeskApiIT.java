package org.beacon112.it.desk;

import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The desk's routes, on PostgreSQL. */
@ExtendWith(ArquillianExtension.class)
class DeskApiIT {
    private static final String CONVERSATIONS = "/api/v1/conversations";

    private final Instance node = SharedServer.instance();
    private final Api zurich = node.as("taker-zurich");

    @Test
    void ofThoseWhoAnswerAtOnceExactlyOneGetsTheConversation() throws Exception {
        List<String> users = List.of("taker-zurich", "supervisor", "admin");
        ExecutorService threads = Executors.newFixedThreadPool(users.size());
        try {
            for (int round = 0; round < 10; round++) {
                try (App app = App.at(node)) {
                    app.start(App.ZURICH);
                    String path = path(app);
                    List<CompletableFuture<Api.Answer>> race = users.stream().map(node::as).toList().stream()
                            .map(api -> supplyAsync(() -> api.post(path + "/answer", ""), threads))
                            .toList();
                    List<Integer> statuses =
                            race.stream().map(answer -> answer.join().status()).toList();
                    assertThat(statuses).containsExactlyInAnyOrder(200, 409, 409);
                    assertThat(zurich.post(path + "/close", "").object().getString("taker"))
                            .isEqualTo(users.get(statuses.indexOf(200)));
                }
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void notesAndOutcomesAreKeptAuditedAndFoundWithTheNextCall() throws Exception {
        // Longer than an entry of a B-tree may be, and beyond compression.
        String user = new Random(1)
                .ints(950, 0x4E00, 0x9FA0)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        String identity = "P-Asserted-Identity: <sip:" + Sip.token() + user + "@app.example>";
        String first = closedChat(App.ZURICH, identity);
        zurich.post(first + "/notes", "{\"text\": \" Door code 12\\u00003 \"}").object();
        zurich.put(first + "/disposition", "{\"disposition\": \"advised\"}").object();
        JsonObject sheet = zurich.put(first + "/disposition", "{\"disposition\": \"noEmergency\"}")
                .object();
        assertThat(sheet.getString("disposition")).isEqualTo("noEmergency");
        assertThat(sheet.getJsonArray("notes").getValuesAs(JsonObject.class))
                .extracting(note -> note.getString("author") + ": " + note.getString("text"))
                .containsExactly("taker-zurich: Door code 12\uFFFD3");

        closedChat(App.GENEVA, identity);
        String last = closedChat(App.ZURICH, identity);
        assertThat(zurich.get(last + "/earlier").objects())
                .extracting(earlier -> earlier.getString("disposition"))
                .containsExactly("noEmergency");
        assertThat(node.as("admin").get(last + "/earlier").objects())
                .extracting(earlier -> earlier.getJsonObject("conversation").getString("psap"))
                .containsExactly("geneva", "zurich");

        zurich.get(first + "/notes").object();
        Eventually.holds(() -> assertThat(node.as("admin")
                        .get("/api/v1/audit?subject=" + first.substring(CONVERSATIONS.length() + 1))
                        .body())
                .contains("GET /api/v1/conversations/{id}/notes", "disposition: advised")
                .doesNotContain("Door code"));
    }

    @Test
    void anonymousCallersAreNotTakenForEachOther() throws Exception {
        String anonymous = "P-Asserted-Identity: <sip:anonymous@anonymous.invalid>";
        closedChat(App.ZURICH, anonymous);
        assertThat(zurich.get(closedChat(App.ZURICH, anonymous) + "/earlier").objects())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"oldest", "newest", "priority"})
    void pagesFollowEachOtherWithoutGapOrRepetition(String order) throws Exception {
        for (int i = 0; i < 2; i++) {
            closedChat(App.ZURICH, "Subject: one of several");
            closedChat(App.ZURICH, "Subject: one of several");
        }
        String list = CONVERSATIONS + "?state=waiting,active,closed&order=" + order;
        List<String> four = ids(list + "&limit=4");
        assertThat(ids(list + "&limit=2&after=" + four.get(1))).isEqualTo(four.subList(2, 4));
    }

    @Test
    void whatIsWrongOrAnotherPsapsIsRefused() throws Exception {
        String path = closedChat(App.ZURICH, "Subject: refusals");
        assertThat(zurich.post(path + "/notes", "{\"text\": \" \"}").problem(400))
                .contains("\"text\"");
        assertThat(zurich.post(path + "/notes", "{\"text\": \"" + "x".repeat(4001) + "\"}")
                        .problem(413))
                .contains("4000");
        assertThat(zurich.put(path + "/disposition", "{\"disposition\": \"done\"}")
                        .problem(400))
                .contains("dispatched, advised");
        assertThat(zurich.put("/api/v1/desk/availability", "{\"available\": \"no\"}")
                        .problem(400))
                .contains("true or false");
        assertThat(node.as("admin")
                        .put("/api/v1/desk/availability", "{\"available\": true}")
                        .problem(409))
                .contains("one PSAP");
        assertThat(zurich.post("/api/v1/demo/callers", "{\"text\": \"Help\", \"lat\": 91, \"lon\": 8}")
                        .problem(400))
                .contains("\"lat\"");
        for (String route : List.of("/notes", "/earlier", "/surroundings")) {
            assertThat(node.as("taker-bern").get(path + route).status()).isEqualTo(404);
        }
    }

    @Test
    void anOperatorsNodeHasNoDemo() throws IOException {
        Api admin = Neighbour.instance().as("admin");
        assertThat(admin.get("/api/v1/desk").object().getBoolean("demo")).isFalse();
        assertThat(admin.put("/api/v1/demo/traffic", "{\"on\": true}").problem(404))
                .contains("not the demo");
        assertThat(admin.post("/api/v1/demo/callers", "{\"text\": \"Help\"}").problem(404))
                .contains("not the demo");
    }

    private List<String> ids(String list) {
        return zurich.get(list).objects().stream()
                .map(one -> one.getString("id"))
                .toList();
    }

    private String closedChat(String place, String header) throws Exception {
        try (App app = App.at(node)) {
            app.sendOk(app.message(257, "Help", place).add(header));
            app.accept(257);
            app.sendOk(app.message(258).add(header));
            return path(app);
        }
    }

    private String path(App app) {
        return CONVERSATIONS + "/" + node.as("admin").conversation(app.callId()).getString("id");
    }
}
