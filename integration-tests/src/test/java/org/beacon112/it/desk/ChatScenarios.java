package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Cable;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The real {@code ./beacon chat} on one side, the desk on the other. */
abstract class ChatScenarios extends DeskScenario {
    private static final Pattern CALL_ID = Pattern.compile("urn:emergency:uid:callid:\\S+");
    private static final String LAT = "--lat=47.377";
    private static final String LON = "--lon=8.540";

    private final List<Command> callers = new ArrayList<>();

    private record Caller(Command terminal, String callId) {}

    @AfterEach
    void hangUp() {
        callers.forEach(Command::stop);
    }

    @Test
    void aChatFromZurichIsAnsweredAndClosedAtTheZurichDesk() throws IOException {
        signIn("taker-zurich");
        desk.shows(".psap", "Zurich");
        Caller caller = call(LAT, LON, "--radius=120", "--text=Smoke in the stairwell");

        desk.click(row("waiting", caller.callId));
        desk.shows(".message.in", "Smoke in the stairwell");
        desk.shows(".coordinates", "47.37700, 8.54000");
        desk.shows(".uncertainty", "within 120 m");
        desk.shows(".area-name", "Zurich");
        Eventually.holds(() -> assertThat(metresAcross(".caller-uncertainty")).isCloseTo(240, withinPercentage(5)));

        desk.click("button.answer");
        desk.shows(row("active", caller.callId), "you");
        desk.press("Grüezi, which floor?", Keys.ENTER);
        caller.terminal.awaitOutput("PSAP: Grüezi, which floor?");
        desk.shows(".message.out.delivered", "Grüezi, which floor?");

        caller.terminal.type("Third, près de l’ascenseur");
        caller.terminal.type("/move 47.3775 8.541 20");
        desk.shows(".message.in", "Third, près de l’ascenseur");
        desk.shows(".coordinates", "47.37750, 8.54100");
        assertThat(desk.texts(".trail-dot")).hasSize(1);

        desk.click("button.close");
        desk.click("dialog .destructive");
        desk.shows(row("closed", caller.callId), "");
        Command.Result ended = caller.terminal.await();
        assertThat(ended.output()).endsWith("The PSAP has closed the chat.\n");
        assertThat(ended.status()).isZero();
        assertThat(desk.texts(REPLY)).isEmpty();
    }

    @Test
    void bernSeesTheDefaultRoutedChatButNotZurichs() throws Exception {
        signIn("taker-bern");
        try (App zurich = App.at(NODE);
                App nowhere = App.at(NODE)) {
            zurich.start(App.ZURICH);
            nowhere.sendOk(nowhere.message(257));
            desk.showsAll(row("waiting", nowhere.callId()), "Default route", "No word yet", "No location");
            assertThat(desk.texts(row("waiting", zurich.callId()))).isEmpty();

            desk.reload();
            desk.click(row("waiting", nowhere.callId()));
            assertThat(desk.texts(row("waiting", zurich.callId()))).isEmpty();
            desk.shows(".caller", "No location received");
            desk.showsAll(".notices", "ask where they are", "has written nothing");

            nowhere.sendOk(nowhere.message(258));
            desk.shows(".chat .status", "Closed by the caller");
            desk.shows(row("closed", nowhere.callId()), "Never answered");
        }
    }

    @Test
    void theAdministratorSeesAnAreaAnAddressAnAttachmentAndWhatIsUndelivered() throws Exception {
        String place = "<gs:Ellipse srsName=\"urn:ogc:def:crs:EPSG::4326\"><gml:pos>46.204 6.143</gml:pos>"
                + "<gs:semiMajorAxis>300</gs:semiMajorAxis><gs:semiMinorAxis>100</gs:semiMinorAxis>"
                + "<gs:orientation>90</gs:orientation></gs:Ellipse>"
                + "<ca:civicAddress><ca:A3>Musterdorf</ca:A3><ca:RD>Musterweg</ca:RD></ca:civicAddress>";
        try (App app = App.at(NODE)) {
            app.sendOk(App.located(app.message(257), "Help", App.pidf(place)));
            app.sendOk(app.message(259).body("image/png", new byte[] {0}));
            app.sendOk(app.message(388));
            signIn("admin");
            desk.click(row("waiting", app.callId()));
            desk.shows(row("waiting", app.callId()), "Inactive");
            desk.shows(row("waiting", app.callId()), "1 undelivered");
            desk.shows(".message.in", "image/png");
            desk.shows(".caller", "Musterweg");
            Eventually.holds(
                    () -> assertThat(metresAcross(".caller-uncertainty")).isCloseTo(600, withinPercentage(5)));
        }
    }

    @Test
    void onlyACallTakersPasswordOpensTheDesk() {
        desk.open(NODE.url("/"));
        desk.submitSignIn("taker-geneva", "not the password");
        desk.shows("[role=alert]", "The user name or password is wrong.");

        desk.submitSignIn("provider", NODE.password("provider"));
        desk.shows("h2", "This account has no desk");
        desk.signOut();
        desk.submitSignIn("taker-geneva", NODE.password("taker-geneva"));
        desk.shows(".psap", "Geneva");

        desk.signOut();
        desk.shows("h1", "Sign in");
        desk.reload();
        desk.shows("h1", "Sign in");
    }

    @Test
    void aDraftSurvivesAnotherChatAReloadAndANewSignIn() throws Exception {
        try (App first = App.at(NODE);
                App second = App.at(NODE)) {
            first.start(App.ZURICH);
            second.start(App.ZURICH);
            signIn("taker-zurich");
            desk.click(row("waiting", first.callId()));
            desk.type(REPLY, "Stay where");

            desk.press(Keys.chord(Keys.ALT, Keys.ARROW_DOWN));
            desk.shows(".chat h2", second.uri().substring("sip:".length()));
            assertThat(desk.texts(REPLY)).containsExactly("");
            desk.press(Keys.F2);
            desk.shows(row("active", second.callId()), "");
            desk.click(row("waiting", first.callId()));
            desk.shows(REPLY, "Stay where");

            desk.tolerate("status of 401", "WebSocket connection");
            desk.forgetCookies();
            desk.press(Keys.ENTER);
            desk.shows(".sign-in", "Your session has ended");
            signIn("taker-zurich");
            desk.shows(REPLY, "Stay where");
            desk.type(REPLY, " you are", Keys.ENTER);
            accept(first, "Stay where you are");
        }
    }

    @Test
    void aLostConnectionIsShownAndNothingIsMissed() throws Exception {
        try (Cable cable = new Cable(NODE.port(Instance.HTTP));
                App early = App.at(NODE);
                App late = App.at(NODE)) {
            signIn(cable.url(), "taker-zurich");
            early.start(App.ZURICH);
            desk.click(row("waiting", early.callId()));
            desk.shows(".message.in", "Help");
            desk.shows(".responsible", "Zurich");

            cable.unplug();
            desk.shows(".banners", "Connection lost");
            desk.type(REPLY, "Are you safe?", Keys.ENTER);
            desk.shows(".chat footer", "Not sent");
            assertThat(desk.texts(REPLY)).containsExactly("Are you safe?");
            desk.screenshot("offline");
            early.sendOk(early.message(259, "Written meanwhile"));
            NODE.as("admin").act(early.callId(), "notes", "{\"text\": \"Noted meanwhile\"}");
            late.start(App.ZURICH);

            cable.plugIn();
            desk.shows(".connection", "Live");
            desk.shows(row("waiting", late.callId()), "");
            desk.shows(".message.in", "Written meanwhile");
            desk.shows("[data-tab=notes]", "1");
            desk.type(REPLY, Keys.ENTER);
            accept(early, "Are you safe?");
            desk.shows(".message.out.delivered", "Are you safe?");
            assertThat(NODE.as("admin").messages(early.callId(), "out", "text")).containsOnlyOnce("Are you safe?");
            // This also shows that the other tests would hear of a complaint.
            assertThat(desk.complaints()).isNotEmpty();
            desk.tolerate("net::ERR_", "WebSocket connection");
        }
    }

    private Caller call(String... options) throws IOException {
        Command terminal =
                Command.beacon(Stream.concat(Stream.of("chat", "--port-offset=" + NODE.offset()), Stream.of(options))
                        .toArray());
        callers.add(terminal);
        String output = terminal.awaitOutput("PSAP: ").output();
        return new Caller(
                terminal,
                CALL_ID.matcher(output).results().findFirst().orElseThrow().group());
    }
}
