package org.beacon112.it.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.List;
import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An administrator's work on the routing policy, in a browser. */
@ExtendWith(ArquillianExtension.class)
class PolicyPageIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    @RegisterExtension
    final ConsolePage page = new ConsolePage(node);

    @AfterEach
    void remove() {
        admin.delete("/api/v1/policy");
    }

    @Test
    void aRuleIsWrittenInAFormCheckedSimulatedReplayedActivatedAndRolledBack() throws Exception {
        try (App app = App.at(node)) {
            app.start(App.GENEVA);
            app.sendOk(app.message(258));
            Eventually.holds(() -> assertThat(
                            admin.get("/api/v1/routing?callId=" + app.callId()).objects())
                    .isNotEmpty());
        }
        page.signIn("admin", "policies");
        page.clickOn("Add a rule");
        page.fill("[name=set]", "geneva");
        page.fill("[name=id]", MARKUP);
        page.fill("[name=route]", "berne");
        page.shows("dialog .findings", "unknown queue berne");
        page.fill(".add-condition", "media");
        page.click("[data-condition=media] [value=message]");
        page.fill("dialog form > .when > .add-condition", "not");
        page.fill("[data-condition=not] .add-condition", "queueState");
        page.fill("[data-condition=queueState] [name=of]", "bern");
        page.review("policy-rule");
        page.fill("[name=route]", "bern");
        page.shows("dialog .findings", "found nothing wrong");
        page.clickOn("Apply");
        page.showsAll(
                ".rule-set tr", MARKUP, "Media: Video or Messages", "Not (Queue state: Full of bern)", "Send to bern");

        page.reload();
        page.click("[data-tab=simulator]");
        page.fill("[name=lat]", "46.204");
        page.fill("[name=lon]", "6.143");
        page.fill("[name=media]", "message");
        page.clickOn("Simulate");
        page.showsAll(".results .panel", "With your changes", "Goes to bern", MARKUP);
        page.showsAll(".results .panel", "With what is live", "Goes to geneva");
        page.review("policy-simulator");

        page.click("[data-tab=replay]");
        page.showsAll(".replay tr", "geneva", "bern", MARKUP);
        assertThat(page.texts("main img")).isEmpty();
        page.review("policy-replay");
        assertThat(admin.get("/api/v1/policy").object()).isEmpty();

        page.clickOn("Activate");
        page.shows("dialog .replay", "would have gone elsewhere");
        page.fill("dialog [name=note]", MARKUP);
        page.review("policy-activate");
        page.clickOn("Activate");
        page.lacks(".draft");
        assertThat(admin.get("/api/v1/policy").body()).contains("""
                        "when":{"media":["video","message"],"not":{"queueState":{"is":"full","of":"bern"}}}""", "normalNextHop");

        page.click("[data-tab=versions]");
        page.showsAll("tbody tr", "Live", MARKUP);
        page.review("policy-versions");
        page.clickOn("Roll back");
        page.clickOn("Roll back");
        page.shows(".page-header", "No policy is live");
        assertThat(admin.get("/api/v1/policy").object()).isEmpty();
    }

    @Test
    void aPolicyWrittenByHandIsShownAsFormsAndAFaultKeepsItFromGoingLive() throws IOException {
        String example = Files.readString(Checkout.ROOT.resolve("docs/examples/policy.json"));
        page.signIn("admin", "policies?tab=json");
        page.fill("[name=json]", "{");
        page.shows(".field-error", "no JSON object");
        page.fill("[name=json]", example.replace("\"06:00\"", "\"6 am\""));
        page.click("[data-tab=rules]");
        page.showsAll(".rule-set tr", "closed", "Error", "from 22:00 until 6 am");
        assertThat(page.property(".draft button.primary", "disabled")).isEqualTo("true");
        page.review("policy-rules");

        page.click("[data-key=closed] .edit");
        page.fill("[data-condition=group] [name=until]", "06:00");
        page.clickOn("Apply");
        page.shows(".draft", "found nothing wrong");
        page.click("[data-tab=lists]");
        page.click(".areas .panel-header button");
        page.fill("dialog [name=name]", "fair");
        page.shows("dialog .area", "");
        page.clickAt("dialog .map", -40, 40);
        page.clickAt("dialog .map", 40, 40);
        page.clickAt("dialog .map", 0, -40);
        page.review("policy-area");
        page.clickOn("Apply");
        page.showsAll(".areas tr", "fair", "4 points");
        page.review("policy-lists");

        page.clickOn("Save as draft");
        page.clickOn("Save as draft");
        page.lacks(".draft");
        List<JsonValue> versions = admin.get("/api/v1/policy/versions").object().getJsonArray("versions");
        int stored = versions.get(versions.size() - 1).asJsonObject().getInt("version");
        assertThat(Json.createPointer("/areas/fair")
                        .remove(admin.get("/api/v1/policy/versions/" + stored).object()))
                .isEqualTo(Json.createReader(new StringReader(example)).readObject());

        page.signIn("auditor", "policies?tab=versions");
        page.click("[data-key='" + stored + "'] .open");
        page.shows(".rule-set", "Zurich is full");
        assertThat(page.texts("main .edit, main .add-rule")).isEmpty();
        page.clickOn("Back to the live one");
    }
}
