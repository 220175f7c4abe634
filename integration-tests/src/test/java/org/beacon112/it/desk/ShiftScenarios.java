package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A call taker's shift, with the hands on the keyboard. */
abstract class ShiftScenarios extends DeskScenario {
    private static final String IDENTITY = "P-Asserted-Identity: <tel:+41790000110>";

    /** Records what would be heard, seen outside the window, or copied. */
    private static final String EAVESDROP = """
            window.noticed = [];
            const start = OscillatorNode.prototype.start;
            OscillatorNode.prototype.start = function (at) { noticed.push('tone'); start.call(this, at); };
            window.Notification = class {
                static permission = 'granted';
                constructor(title, {body}) { noticed.push(`${title}: ${body}`); }
            };
            document.hasFocus = () => false;
            navigator.clipboard.writeText = async text => void noticed.push(text);""";

    @Test
    void twoChatsAreHandledSideBySideAndTheCallerIsKnownAgain() throws Exception {
        signIn("taker-zurich");
        desk.shows(".chat", "All quiet");
        desk.review("idle");
        desk.script(EAVESDROP);
        try (App fall = App.at(NODE);
                App fire = App.at(NODE);
                App again = App.at(NODE)) {
            fall.sendOk(
                    fall.message(257, "My father has had a fall", App.ZURICH).add(IDENTITY));
            noticed("tone", "New emergency: Chat");
            fire.sendOk(fire.message(257, "Smoke next door", "47.05 8.31"));
            desk.shows(".chat", "2 callers are waiting");

            desk.press(Keys.F2);
            desk.shows(row("active", fall.callId()), "you");
            desk.press("Is he awake?", Keys.ENTER);
            accept(fall, "Is he awake?");
            desk.press(Keys.F2);
            desk.shows(row("active", fire.callId()), "you");
            fall.sendOk(fall.message(259, "Yes, he is").add(IDENTITY));
            desk.shows(row("active", fall.callId()), "1 new");

            desk.press(Keys.chord(Keys.ALT, Keys.ARROW_UP));
            desk.shows(".message.in", "Yes, he is");
            desk.showsAll(".responsible li", "Police, Fire, Ambulance", "Zurich Emergency Centre", "This PSAP");
            desk.showsAll(".nearest", "Nearest town", "Zürich");
            desk.press(Keys.chord(Keys.SHIFT, Keys.F4));
            noticed("47.37700, 8.54000");
            desk.press(Keys.F4);
            desk.shows("[name=note]:focus", "");
            desk.press("Key is with the neighbour", Keys.ENTER);
            desk.showsAll(".notes li", "Key is with the neighbour", "taker-zurich");
            desk.press(Keys.F3);
            desk.shows(REPLY + ":focus", "");
            desk.review("notes");

            desk.press(Keys.chord(Keys.SHIFT, Keys.F9));
            desk.shows("dialog select:focus", "");
            desk.press("Help");
            desk.screenshot("close");
            desk.press(Keys.TAB, Keys.TAB, Keys.ENTER);
            desk.shows(row("closed", fall.callId()), "");
            Eventually.holds(
                    () -> assertThat(desk.property("[name=outcome]", "value")).isEqualTo("dispatched"));

            again.sendOk(again.message(257, "Nobody has come yet", App.ZURICH).add(IDENTITY));
            desk.click(row("waiting", again.callId()));
            desk.shows("[data-tab=earlier]", "1");
            desk.click("[data-tab=earlier]");
            desk.showsAll(".earlier li", "Yes, he is", "Help dispatched");
            desk.screenshot("earlier");
            desk.click(".earlier button");
            desk.shows(".message.in", "has had a fall");
            desk.press(Keys.F1);
            desk.showsAll("dialog .keys", "F4Write a note", "Shift + F2Available or away");
            desk.review("keys");
        }
    }

    @Test
    void theFireBrigadeOfThePlaceIsOneClickFromATransferThatTakesTheNotesAlong() throws Exception {
        Api admin = NODE.as("admin");
        admin.put("/api/v1/boundaries/services", """
                {"type": "FeatureCollection", "features": [
                {"type": "Feature", "properties": {"service": "urn:service:sos.fire", "uri": "sip:bern@beacon112.example",
                  "name": "Lakeside Fire Control", "serviceNumber": "118"},
                 "geometry": {"type": "Polygon", "coordinates": [[[8.5,47.3],[8.6,47.3],[8.6,47.4],[8.5,47.4],[8.5,47.3]]]}},
                {"type": "Feature", "properties": {"service": "urn:service:sos.police", "uri": "sip:police@elsewhere.example",
                  "name": "City Police", "serviceNumber": "117"},
                 "geometry": {"type": "Polygon", "coordinates": [[[8.5,47.3],[8.6,47.3],[8.6,47.4],[8.5,47.4],[8.5,47.3]]]}}]}""").object();
        admin.with("Content-Type", "text/csv")
                .put("/api/v1/boundaries/addresses", """
                        lon,lat,street,housenumber,postcode,town
                        8.5404,47.3773,Musterweg,7,8001,Zürich
                        8.5450,47.3770,Musterweg,90,8001,Zürich
                        """)
                .object();
        try (App app = App.at(NODE)) {
            app.sendOk(app.message(257, "Es brennt im Keller. Ich bin gehörlos.", App.ZURICH));
            app.accept(257);
            NODE.as("taker-zurich").act(app.callId(), "notes", "{\"text\": \"Gasflaschen im Keller\"}");
            signIn("taker-zurich");
            desk.language("de");
            desk.click(row("waiting", app.callId()));
            desk.showsAll(".nearest", "Nächste Adresse", "Musterweg 7, 8001 Zürich", " m entfernt");
            desk.showsAll(".responsible li", "Polizei · 117", "City Police", "Keine Vereinbarung");
            desk.showsAll(".responsible li", "Feuerwehr · 118", "Lakeside Fire Control", "Übergeben");
            desk.showsAll(".responsible li", "Sanität", "Zurich Emergency Centre", "Diese Zentrale");
            desk.review("german");

            desk.click(".responsible button");
            app.accept(266);
            app.accept(265);
            desk.shows(row("closed", app.callId()), "Übergeben");
            Api bern = NODE.as("taker-bern");
            String id = bern.conversation(app.callId()).getString("id");
            assertThat(bern.get("/api/v1/conversations/" + id + "/notes").body())
                    .contains("Gasflaschen im Keller");
        } finally {
            admin.delete("/api/v1/boundaries/services");
            admin.delete("/api/v1/boundaries/addresses");
        }
    }

    @Test
    void whileTheOnlyCallTakerIsAwayTheQueueIsInactiveAndNoEmergencyIsLost() throws Exception {
        signIn("taker-geneva");
        Api bern = NODE.as("taker-bern");
        try (App diverted = App.at(NODE);
                App lastResort = App.at(NODE);
                App later = App.at(NODE)) {
            desk.shows(".availability", "Available");
            desk.press(Keys.chord(Keys.SHIFT, Keys.F2));
            desk.shows(".banners", "Nobody is available here");
            assertThat(queueState("geneva")).isEqualToIgnoringCase("inactive");
            desk.click(".top .user");
            desk.review("away");
            assertThat(diverted.start(App.GENEVA).header("Reply-To")).contains("bern");

            bern.put("/api/v1/desk/availability", "{\"available\": false}").object();
            assertThat(lastResort.start(App.GENEVA).header("Reply-To")).contains("bern");

            desk.fill("[name=theme]", "dark");
            desk.reload();
            desk.shows("[data-theme=dark] .availability", "Away");
            desk.click(".banners .back");
            desk.lacks(".banners .back");
            assertThat(queueState("geneva")).isEqualToIgnoringCase("active");
            later.start(App.GENEVA);
            desk.shows(row("waiting", later.callId()), "");
        } finally {
            Stream.of(bern, NODE.as("taker-geneva"))
                    .forEach(taker -> taker.put("/api/v1/desk/availability", "{\"available\": true}"));
        }
    }

    @Test
    void theDeskRingsBehindAnotherPageAndShowsWhatAColleagueHasTaken() throws Exception {
        desk.signIn("admin", "overview");
        desk.shows(".connection", "Live");
        desk.script(EAVESDROP);
        try (App app = App.at(NODE)) {
            app.start(App.BERN);
            noticed("tone");
            desk.shows(".toast", "New emergency");
            desk.shows(".top .waiting-count", "1");
            desk.shows("title", "1 waiting");

            desk.go("desk/" + NODE.as("admin").conversation(app.callId()).getString("id"));
            desk.shows(".desk:not([hidden]) .message.in", "Help");
            NODE.as("taker-bern").act(app.callId(), "answer", "").object();
            desk.shows(".chat footer", "taker-bern has taken this conversation.");
            assertThat(desk.texts("button.answer, " + REPLY)).isEmpty();
            desk.language("fr");
            desk.shows(".chat footer", "taker-bern a pris");
            desk.screenshot("french");
            desk.language("it");
            desk.click(".write-too");
            desk.shows("html[lang=it] " + REPLY, "");
            desk.screenshot("italian");
        }
    }

    private void noticed(String... things) {
        Eventually.holds(
                () -> assertThat(String.valueOf(desk.script("return noticed"))).contains(things));
    }

    private static String queueState(String psap) {
        return NODE.as("admin").get("/api/v1/queues").objects().stream()
                .filter(queue -> queue.getString("id").equals(psap))
                .findFirst()
                .orElseThrow()
                .getString("state");
    }
}
