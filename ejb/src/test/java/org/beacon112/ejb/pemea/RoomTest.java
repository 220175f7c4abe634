package org.beacon112.ejb.pemea;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.fetch.MockServer;
import org.beacon112.ejb.translation.Phrasebook;
import org.beacon112.persistence.pemea.RoomEntry;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.pemea.Participant.Role;
import org.beacon112.protocol.pemea.RoomJson;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoomTest {
    private final TestRoom rig = new TestRoom(false);

    RoomTest() throws IOException {}

    @AfterEach
    void close() {
        rig.close();
    }

    private static List<String> users(JsonObject list) {
        return list.getJsonArray("users").getValuesAs(JsonObject.class).stream()
                .map(user -> user.getJsonObject("user").getString("name") + " " + user.getString("status"))
                .toList();
    }

    @Test
    void answeringTellsTheProviderOfOurSupportAndThenInvokesItOnce() throws InterruptedException {
        rig.provider.serve("/", 200, "");
        rig.room.follow();
        rig.settle();
        assertThat(rig.room.invite(Role.POLICE, "taker").join()).isEmpty();

        rig.handling = rig.handling.answered("taker", rig.now);
        rig.room.follow();
        rig.awaitInvocation(StoredRoom.Stage.ACCEPTED);
        assertThat(rig.room.open().join().room().invocation().stage()).isEqualTo(StoredRoom.Stage.ACCEPTED);

        assertThat(rig.provider.requests).extracting(MockServer.Request::path).containsExactly("/support", "/im");
        JsonObject invocation = Json.createReader(
                        new StringReader(rig.provider.requests.get(1).body()))
                .readObject();
        assertThat(invocation.getString("uri")).isEqualTo("http://127.0.0.1:8080/pemea/rooms/" + TestRoom.ID);
        assertThat(invocation.getJsonNumber("expiry").longValue()).isEqualTo(rig.now.getEpochSecond() + 3601);
        assertThat(rig.context.tokens().check(TestRoom.ID, invocation.getString("token")))
                .contains(Pass.ofCaller(TestRoom.ID));
    }

    @Test
    void aRefusedInvocationIsShownAndCanBeRepeated() throws InterruptedException {
        Iterator<Integer> statuses = List.of(403, 503, 200).iterator();
        rig.provider.serve("/support", 200, "").serve("/im", request -> statuses.next(), "");

        rig.room.open().join();
        assertThat(rig.awaitInvocation(StoredRoom.Stage.FAILED).fault()).contains("HTTP 403");
        rig.room.open().join();
        rig.awaitInvocation(StoredRoom.Stage.ACCEPTED);
        assertThat(statuses).isExhausted();

        rig.now = rig.now.plus(Duration.ofHours(2));
        rig.room.follow();
        assertThat(rig.awaitInvocation(StoredRoom.Stage.FAILED).fault()).contains("expired");
    }

    @Test
    void aTokenOpensOneRoomInOneRoleUntilItExpires() {
        Tokens tokens = rig.context.tokens();
        String token =
                tokens.issue(new Pass(TestRoom.ID, "police-1", Role.POLICE), "").token();
        String promoted = Base64.getEncoder()
                .encodeToString(new String(Base64.getDecoder().decode(token), UTF_8)
                        .replace("POLICE", "PSAP")
                        .getBytes(UTF_8));

        assertThat(tokens.check(TestRoom.ID, token)).isPresent();
        assertThat(tokens.check(UUID.randomUUID(), token)).isEmpty();
        assertThat(List.of(promoted, "", "not base64"))
                .allMatch(bad -> tokens.check(TestRoom.ID, bad).isEmpty());
        rig.now = rig.now.plusSeconds(3601);
        assertThat(tokens.check(TestRoom.ID, token)).isEmpty();
    }

    @Test
    void everyoneHearsEveryoneAndTheDeskHasItAll() throws InterruptedException {
        TestRoom.Client caller = rig.opened().caller().join("App", "de", 0).text("Hilfe");
        String id = caller.await("TEXT_MESSAGE").getString("id");
        TestRoom.Client police = rig.party(Role.POLICE).join("Patrol", "de", 0);
        assertThat(users(caller.await("USER_LIST"))).containsExactly("Bern ONLINE", "App ONLINE", "Patrol ONLINE");

        police.say("{'type':'REPLY','reference':'" + id + "','message':{'text':'Unterwegs'}}");
        assertThat(caller.await("REPLY").getString("reference")).isEqualTo(id);
        police.say("{'type':'TRANSLATION','reference':'" + id + "','translations':[{'language':'en','text':'Help'}]}");
        assertThat(caller.await("TRANSLATION").getJsonObject("user").getString("name"))
                .isEqualTo("Patrol");
        assertThat(rig.reply(4, "Stay there", false)).isCompletedWithValue(200);

        assertThat(police.texts()).containsExactly("Hilfe", "Unterwegs", "Stay there");
        assertThat(rig.transcript)
                .containsExactly(
                        "App (CALLER): Hilfe", "Patrol (POLICE): Unterwegs", "Patrol (POLICE), translating: Help");
        rig.room.disconnected(police);
        assertThat(users(caller.await("USER_LIST"))).contains("Patrol OFFLINE");
    }

    @Test
    void aCallerWhoReconnectsGetsWhatWasMissedAlsoAfterARestart() throws InterruptedException {
        TestRoom.Client first = rig.opened().caller().join("App", "de", 0).text("Eins");
        long seen = first.await("TEXT_MESSAGE").getJsonNumber("timestamp").longValue();
        rig.room.disconnected(first);
        assertThat(rig.reply(2, "Two", false)).isNotDone();

        rig.restart();
        CompletableFuture<Integer> delivery = rig.reply(2, "Two", false);
        assertThat(rig.room.view().users()).extracting(RoomJson.Listed::status).containsExactly("ONLINE", "OFFLINE");
        TestRoom.Client second = rig.caller().join("App", "de", seen);
        assertThat(second.texts()).containsExactly("Two");
        assertThat(delivery).isCompletedWithValue(200);

        assertThat(rig.caller().join("App", "de", 0).texts()).containsExactly("Eins", "Two");
        assertThat(second.closed).contains("Another connection");
        assertThat(rig.log).extracting(RoomEntry::seq).isSorted().doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type':'TEXT_MESSAGE'                                          | not a JSON object | false
            [1]                                                             | not a JSON object | false
            {'type':'SHOUT','message':{'text':'Feuer'}}                     | type is none of   | true
            {'type':'TEXT_MESSAGE','message':'Feuer'}                       | must be an object | true
            {'type':'TEXT_MESSAGE','message':{'text':7}}                    | must be a string  | false
            {'type':'REPLY','reference':'x','message':{'text':'Feuer'}}     | no message        | true
            {'type':'TRANSLATION','reference':'x','translations':[]}        | 1 to 10           | false
            {'type':'JOIN','user':{'name':'App','role':'PSAP'}}             | role CALLER       | false
            {'type':'JOIN','user':{'name':'A\\nB','role':'CALLER'}}          | one line          | false
            """)
    void aBadMessageGetsAnErrorAndLosesNoText(String frame, String cause, boolean hasText) throws InterruptedException {
        TestRoom.Client caller = rig.opened().caller().join("App", "de", 0).say(frame);

        JsonObject error = caller.await("ERROR");
        assertThat(error.getString("reasonCode")).isEqualTo("badMessage");
        assertThat(error.getString("reason")).contains(cause);
        assertThat(rig.transcript).isEqualTo(hasText ? List.of("App (CALLER): Feuer") : List.of());
        assertThat(rig.log).extracting(RoomEntry::content).contains(frame.replace('\'', '"'), error.toString());
        assertThat(caller.text("Weiter").texts()).containsExactly("Weiter");
    }

    @Test
    void noOneHearsOrSpeaksBeforeJoiningUnderANameOfTheirOwn() throws InterruptedException {
        TestRoom.Client caller = rig.opened().caller().text("Zu früh");
        assertThat(caller.await("ERROR").getString("reason")).contains("JOIN must come first");
        assertThat(rig.transcript).containsExactly("Caller (CALLER): Zu früh");
        caller.join("App", "de", 0);

        TestRoom.Client other = rig.party(Role.MED);
        for (String name : List.of("app", "Bern")) {
            assertThat(other.join(name, "de", 0).await("ERROR").getString("reasonCode"))
                    .isEqualTo("duplicateName");
        }
        caller.text("Geheim");
        assertThat(other.texts()).isEmpty();
    }

    @Test
    void aTextIsAcknowledgedOnlyOnceTheDeskHasItWhateverTheLogDoes() throws InterruptedException {
        TestRoom.Client caller = rig.opened().caller().join("App", "de", 0);
        rig.deskFails = true;
        assertThat(caller.text("Eins").await("ERROR").getString("reason")).contains("send it again");
        assertThat(caller.texts()).isEmpty();

        rig.deskFails = false;
        rig.logFails = true;
        assertThat(caller.text("Zwei").texts()).containsExactly("Zwei");
        rig.logFails = false;
        rig.room.follow();
        rig.settle();
        rig.restart();
        assertThat(rig.caller().join("App", "de", 0).texts()).containsExactly("Zwei");
    }

    @Test
    void theRoomEndsWithItsContext() throws InterruptedException {
        TestRoom.Client police = rig.opened().party(Role.POLICE).join("Patrol", "de", 0);
        CompletableFuture<Integer> delivery = rig.reply(1, "Hello?", false);

        rig.room.end().join();
        assertThat(rig.handling.state()).isEqualTo(Conversation.State.CLOSED);
        assertThat(delivery).isCompletedWithValue(Talk.UNDELIVERABLE);
        assertThat(police.closed).contains("ended");
        assertThat(rig.room.isFinished()).isTrue();
    }

    @Test
    void aCallTakersFarewellIsTheLastMessage() throws InterruptedException {
        TestRoom.Client caller = rig.opened().caller().join("App", "de", 0);
        rig.handling = rig.handling.closed(Conversation.Party.TAKER, rig.now);
        rig.room.follow();

        assertThat(rig.reply(1, "Goodbye", true)).isCompletedWithValue(200);
        assertThat(caller.texts()).containsExactly("Goodbye");
        assertThat(caller.closed).contains("ended");
    }

    @Test
    void aTranslationFollowsItsOriginalAndNeverDelaysIt() throws Exception {
        try (TestRoom translating = new TestRoom(true)) {
            CompletableFuture<Integer> service = new CompletableFuture<>();
            translating.provider.serve("/translate", request -> service.join(), "{\"translatedText\":\"Help\"}");
            TestRoom.Client caller = translating.opened().caller().join("App", "de", 0);
            assertThat(users(caller.await("USER_LIST"))).contains("Translator ONLINE");
            String id = caller.text("Hilfe").await("TEXT_MESSAGE").getString("id");

            service.complete(200);
            JsonObject translation = caller.await("TRANSLATION");
            assertThat(translation.getString("reference")).isEqualTo(id);
            assertThat(translation.getJsonObject("user").getString("role")).isEqualTo("TRANSLATOR");
            assertThat(translation.getJsonArray("translations"))
                    .hasToString("[{\"language\":\"en\",\"text\":\"Help\"}]");
        }
    }

    @Test
    void aCannedPhraseIsTranslatedWithoutAService() throws InterruptedException {
        Map<String, String> phrase = Phrasebook.PHRASES.get(0);
        TestRoom.Client caller = rig.opened().caller().join("App", "it-CH", 0);

        assertThat(rig.reply(1, requireNonNull(phrase.get("en")), false)).isCompletedWithValue(200);
        assertThat(caller.await("TRANSLATION")
                        .getJsonArray("translations")
                        .getJsonObject(0)
                        .getString("text"))
                .isEqualTo(phrase.get("it"));
    }
}
