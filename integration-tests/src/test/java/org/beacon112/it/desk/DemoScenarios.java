package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.beacon112.it.harness.Eventually;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** What a newcomer does in the first minute. */
abstract class DemoScenarios extends DeskScenario {
    @Test
    void theCallerPageChatsWithTheDeskBesideIt() throws IOException {
        signIn("admin");
        desk.click(".invitation button");
        desk.shows(".demo .place", "Genève");
        desk.screenshot("demo-start");
        pick("Zürich");
        desk.clickOn("Start emergency chat");
        desk.shows(".phone h3", "Zurich Emergency Centre");

        desk.click(".group.waiting .row");
        desk.shows(".message.in", "smoke in the stairwell");
        desk.shows(".step", "By the location sent with the call");
        desk.type(REPLY, "Which floor?", Keys.ENTER);
        desk.shows(".phone .heard", "Which floor?");
        desk.type("[name=caller-text]", "The third", Keys.ENTER);
        desk.shows(".message.in", "The third");
        desk.showsAll(".message.out", "Which floor?", "Read");

        pick("Bern");
        desk.showsAll(".responsible li", "Bern Emergency Centre", "Transfer");
        desk.review("demo");
        desk.click(".responsible button");
        desk.shows(".phone h3", "Bern Emergency Centre");
        desk.click(".hang-up");
        desk.shows(".phone", "You have ended the chat.");
        desk.shows(".group.waiting", "Nobody is waiting.");
    }

    @Test
    void simulatedTrafficIsOffAtFirstMarkedAndGoneWhenSwitchedOff() throws IOException {
        assertThat(NODE.as("admin").get("/api/v1/demo/traffic").object().getBoolean("on"))
                .isFalse();
        signIn("taker-bern");
        desk.click(".open-demo");
        try {
            desk.shows(".traffic", "Invented callers");
            desk.click("[name=traffic]");
            desk.showsAll(".group.waiting .row", "Simulated caller 1", "Simulated");
            Eventually.holds(() -> assertThat(
                            NODE.as("admin").get("/api/v1/conversations").objects())
                    .extracting(open -> open.getString("psap"))
                    .contains("bern", "zurich", "geneva"));
            desk.click(".group.waiting .row");
            desk.type(REPLY, "Where exactly?", Keys.ENTER);
            desk.shows(".message.in", "Third floor");
            desk.language("de");
            desk.shows(".traffic", "Läuft bis");
            desk.shows(".responsible", "Bern");
            desk.screenshot("traffic-german");
            // The desk may report the last message as read just after its chat is closed.
            desk.tolerate("/read - Failed to load resource: the server responded with a status of 409");
            desk.click("[name=traffic]");
            Eventually.holds(() -> assertThat(
                            NODE.as("admin").get("/api/v1/conversations").objects())
                    .isEmpty());
        } finally {
            NODE.as("admin").put("/api/v1/demo/traffic", "{\"on\": false}");
        }
    }

    /** Clicks the caller's map where it shows that town. */
    private void pick(String town) {
        List<?> offset = (List<?>) desk.script("""
                const [dot, map] = [[...document.querySelectorAll('.demo .place')].find(e => e.textContent === arguments[0]),
                    document.querySelector('.demo .map')].map(e => e.getBoundingClientRect());
                return [dot.left + dot.right - map.left - map.right, dot.top + dot.bottom - map.top - map.bottom]""", town);
        desk.clickAt(".demo .map", ((Number) offset.get(0)).intValue() / 2, ((Number) offset.get(1)).intValue() / 2);
    }
}
