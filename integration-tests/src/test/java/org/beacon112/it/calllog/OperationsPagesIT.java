package org.beacon112.it.calllog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The overview and the call log in a browser. */
@ExtendWith(ArquillianExtension.class)
class OperationsPagesIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final Instance node = SharedServer.instance();

    @RegisterExtension
    final ConsolePage page = new ConsolePage(node);

    @Test
    void anOperatorSeesAnAlarmComeAndFollowsItToACallAndItsReport() throws Exception {
        page.signIn("supervisor", "overview");
        page.showsAll("[data-element=esrp]", "Routing", "Routed");
        page.shows(".queues", "Zurich Emergency Centre");
        try (SipPeer psap = SipPeer.listening();
                Layer layer = Layer.serving(node, App.SOS, psap.uri("outside"));
                App app = App.at(node)) {
            app.peer()
                    .send(app.message(257, MARKUP, Layer.INSIDE)
                            .set("From", "\"" + MARKUP + "\" <" + app.uri() + ">;tag=1")
                            .add("User-Agent: " + MARKUP));
            psap.send(psap.awaitRequest("MESSAGE").response(500));
            app.accept(257);
            node.as("taker-bern").reply(app.callId(), "Where are you?").object();
            app.accept(259);
            node.as("taker-bern")
                    .act(app.callId(), "notes", "{\"text\": \"Gate code 17\"}")
                    .object();
            psap.close();
            try (App other = App.at(node)) {
                other.start(Layer.INSIDE);
                other.sendOk(other.message(258));
            }
            page.shows("[data-subject='" + psap.uri("outside") + "']", "A next hop is down");
            page.review("overview");
            followToReport(app, psap.uri("outside"), layer);
            app.sendOk(app.message(258));
        }
    }

    private void followToReport(App app, String outside, Layer layer) throws IOException {
        new Searches(node.as("auditor")).awaitOutcomes(app.callId(), "diverted", "answered");
        page.click("[data-subject='" + outside + "'] a");
        page.shows("tbody tr", outside);
        page.fill("[name=psap]", "");
        page.fill("[name=caller]", app.uri());
        page.clickOn("Search");
        page.showsAll("tbody tr", MARKUP, outside, "Failed, diverted (500)");
        page.showsAll("tbody tr", "bern", "Default route", "Answered");
        page.review("call-log");
        assertThat(download("Export CSV")).contains(app.callId(), MARKUP).hasLineCount(3);

        page.click("tbody a");
        page.shows("h1", MARKUP);
        page.shows(".explanation", layer.name());
        page.shows(".explanation", "The default route is bern");
        page.review("call-routing");
        assertThat(download("Export JSON")).contains("\"ladder\"", "Where are you?");
        page.click("[data-tab=sip]");
        page.shows(".arrow.right", "MESSAGE start");
        page.shows(".arrow.left.failure", "500");
        page.script("document.querySelector('.tabs').scrollIntoView()");
        page.click(".ladder li:nth-child(3) summary");
        page.shows(".ladder pre", "User-Agent: " + MARKUP);
        page.review("call-ladder");

        page.clickOn("Incident report");
        page.showsAll(
                ".report",
                app.callId(),
                MARKUP,
                "Where are you?",
                "Gate code 17",
                "60.50000, 20.50000",
                "SIP ladder",
                "by supervisor");
        assertThat(page.texts("main img")).isEmpty();
        page.script("document.querySelector('.kept').scrollIntoView({block: 'center'})");
        page.review("call-report");
    }

    @Test
    void theFiguresAreChartsOrATableByPeriodAndPsap() throws Exception {
        try (App app = App.at(node)) {
            app.start(App.GENEVA);
            node.as("taker-geneva").act(app.callId(), "answer", "").object();
            app.sendOk(app.message(258));
            new Searches(node.as("auditor")).awaitOutcomes(app.callId(), "answered");
        }
        page.signIn("auditor", "overview");
        page.shows("[data-chart=calls] g rect", "");
        page.showsAll("[data-chart=answer]", "Within 15 s", "Within 20 s", "%");
        page.script("document.querySelector('.figures').scrollIntoView()");
        page.review("overview-figures");

        page.fill("[name=days]", "7");
        page.shows(
                "[data-chart=calls] text",
                "" + LocalDate.now(ZoneId.systemDefault()).minusDays(6).getDayOfMonth());
        page.fill("[name=psap]", "geneva");
        Eventually.holds(() -> assertThat(page.texts(".figures tbody tr")).hasSize(1));
        page.fill("[name=view]", "table");
        Eventually.holds(() -> assertThat(page.texts(".figures tbody tr")).hasSize(7 + 1));
        page.review("overview-table");
    }

    /** The file that the button would save. */
    private String download(String button) {
        page.script("""
                window.saved = new Promise((done) => { URL.createObjectURL = (blob) => (done(blob.text()), '#'); });
                HTMLAnchorElement.prototype.click = () => {};""");
        page.clickOn(button);
        return String.valueOf(page.script("return window.saved"));
    }
}
