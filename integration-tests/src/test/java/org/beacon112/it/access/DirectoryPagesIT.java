package org.beacon112.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Each of the operator's lists in a browser: add, change, remove. */
@ExtendWith(ArquillianExtension.class)
class DirectoryPagesIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final Instance node = SharedServer.instance();
    private final String id = "p" + Sip.token();
    private final String row = "[data-key='" + id + "']";

    @RegisterExtension
    final ConsolePage page = new ConsolePage(node);

    @Test
    void psaps() throws Exception {
        page.tolerate("status of 400");
        page.signIn("admin", "psaps");
        page.clickOn("Add a PSAP");
        save("id", id, "name", MARKUP, "language", "german");
        page.shows(".field:has([name=language]) .field-error", "language code");
        page.review("psaps-add");
        save("language", "de");
        page.showsAll(row, MARKUP, "Console");

        page.click("[aria-label='Edit zurich']");
        save("queue-limit", "900");
        page.showsAll("[data-key=zurich]", "900", "Settings file", "Changed here");
        page.review("psaps");
        confirm("Revert zurich", "Revert");
        page.shows("[data-key=zurich]", "1,000");
        remove(id);
    }

    @Test
    void queues() throws Exception {
        page.signIn("admin", "queues");
        page.clickOn("Add a queue");
        save("id", id, "max-length", "7", "members", "bern, zurich");
        page.showsAll(row, "Active", "0 / 7", "bern, zurich");
        page.click("[aria-label='Mode of " + id + "']");
        save("mode", "disabled");
        page.shows(row, "Disabled");
        page.review("queues");
        remove(id);

        page.click("[aria-label='Edit geneva']");
        save("dequeuers", "psap.other");
        page.shows("[data-key=geneva]", "Console");
        page.click("[aria-label='Edit geneva']");
        save("dequeuers", "");
        page.lacks("[data-key=geneva] .origin");
    }

    @Test
    void providersPeersAndCertificates() throws Exception {
        page.signIn("admin", "providers");
        page.clickOn("Add a provider");
        save("id", id, "addresses", "192.0.2.0/28", "default-location", "46.95 7.45 5000");
        page.showsAll(row, "192.0.2.0/28", "46.95");
        page.review("providers");
        remove(id);

        page.go("peers");
        page.clickOn("Add a partner");
        save("id", id, "name", MARKUP, "uri", "sip:x@partner.example");
        page.shows(row, MARKUP);
        page.click("[aria-label='Edit Inner peers']");
        save("inner.peers", "192.0.2.16/28");
        page.showsAll(".inner-peers", "192.0.2.16/28", "neighbour.example");
        page.review("peers");
        confirm("Revert Inner peers", "Revert");
        page.shows(".inner-peers", "None");
        remove(id);

        page.go("certificates");
        page.showsAll("tbody tr", "SIP and HTTPS", "left");
        page.showsAll("tbody tr", "Authority for STIR", "stir-root", "Expires soon");
        page.review("certificates");
    }

    @Test
    void phrasesAndAssistingServices() throws Exception {
        page.signIn("admin", "phrases");
        page.clickOn("Add a phrase");
        page.shows("[name=psap]", "");
        page.review("phrases-add");
        save("en", MARKUP, "de", "Bleiben Sie dran", "position", "0");
        page.showsAll("tbody tr:first-child", MARKUP, "EN · DE");
        assertThat(node.as("taker-bern").get("/api/v1/phrases").body()).contains("Bleiben Sie dran");
        page.review("phrases");
        confirm("Delete " + MARKUP, "Delete");
        page.shows("tbody tr:first-child", "Where exactly");

        page.go("assisting-services");
        page.clickOn("Add a service");
        page.click("[name=signed]");
        page.review("assisting-services-add");
        save("id", id, "name", MARKUP, "uri", "sip:relay@relay.example", "languages", "ase, en");
        page.showsAll(row, MARKUP, "Sign language", "English");
        page.review("assisting-services");
        remove(MARKUP);
    }

    @Test
    void retentionWarnsBeforeItErases() throws Exception {
        page.signIn("admin", "retention");
        String conversations = "[data-key='conversation.retention']";
        page.shows(conversations, "For ever");
        assertThat(page.texts("tbody tr")).hasSize(7);
        page.click(conversations + " button");
        page.fill("[name=unit]", "d");
        page.fill("[name=amount]", "400");
        page.shows("dialog .notice", "erased at once");
        page.review("retention-edit");
        page.clickOn("Save and erase");
        page.showsAll(conversations, "400 days", "Changed here");
        page.review("retention");
        page.click(conversations + " button");
        save("unit", "forever");
        page.shows(conversations, "For ever");
    }

    @Test
    void aSupervisorBlocksASourceAndLiftsTheBlock() throws Exception {
        try (App app = App.at(node)) {
            app.start(App.ZURICH);
            Api taker = node.as("taker-zurich");
            String conversation = taker.act(app.callId(), "close", "").object().getString("id");
            String report = "/api/v1/conversations/" + conversation + "/bad-actor";
            String source = taker.get(report).object().getString("sourceId");

            page.signIn("supervisor", "bad-actors");
            page.clickOn("Block a source");
            page.fill("[name=sourceId]", source);
            page.clickOn("Block");
            page.showsAll("tbody tr", source, "supervisor");
            assertThat(taker.get(report).object().getBoolean("reported")).isTrue();
            page.review("bad-actors");
            confirm("Unblock " + source, "Unblock");
            page.lacks("[data-key='" + source + "']");
            assertThat(taker.get(report).object().getBoolean("reported")).isFalse();
        }
    }

    /** Fills the open dialog's fields, each name before its value. */
    private void save(String... fields) {
        for (int at = 0; at < fields.length; at += 2) {
            page.fill("dialog [name='" + fields[at] + "']", fields[at + 1]);
        }
        page.clickOn("Save");
    }

    private void confirm(String button, String answer) {
        page.click("[aria-label='" + button + "']");
        page.shows("dialog[open]", answer);
        page.clickOn(answer);
    }

    private void remove(String name) {
        confirm("Delete " + name, "Delete");
        page.lacks(row);
    }
}
