package org.beacon112.it.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.it.access.Staff.PASSWORD;

import java.net.URLEncoder;
import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Signing in, users and the audit log, in a browser. */
@ExtendWith(ArquillianExtension.class)
class AccessPagesIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final Instance node = SharedServer.instance();

    @RegisterExtension
    final Staff staff = new Staff();

    @RegisterExtension
    final ConsolePage page = new ConsolePage(node);

    @Test
    void aNewTakerSignsInChangesThePasswordAndIsDisabled() throws Exception {
        page.tolerate("status of 401", "status of 403", "status of 409");
        String name = staff.name();
        page.signIn("admin", "users");
        page.clickOn("Add a user");
        page.fill("dialog [name=name]", name);
        page.fill("dialog [name=psap]", "zurich");
        page.review("users-add");
        page.clickOn("Save");
        String madeUp = page.property("[name=made-up]", "value");
        page.review("users-password");
        page.clickOn("Done");
        page.showsAll("[data-key='" + name + "']", "Call taker", "Zurich", "Enabled");
        page.review("users");
        page.click("[aria-label='Manage: admin']");
        page.click("[name=disabled]");
        page.clickOn("Save");
        page.shows("dialog .notice", "last administrator");
        page.clickOn("Cancel");

        page.signOut();
        page.submitSignIn(name, madeUp);
        page.click(".top .user");
        page.clickOn("Change password");
        page.fill("[name=current]", "not the password");
        page.fill("[name=password]", PASSWORD);
        page.fill("[name=again]", PASSWORD);
        page.clickOn("Save");
        page.shows(".field-error", "not your current password");
        page.review("own-password");
        page.fill("[name=current]", madeUp);
        page.clickOn("Save");
        page.shows("body", "Your password is changed");
        page.reload();
        page.shows(".top .user", name);

        Staff.patch(node.as("admin"), "/api/v1/users/" + name, "{\"disabled\": true}")
                .object();
        page.shows(".sign-in .notice", "session has ended");
    }

    @Test
    void anAdministratorPromotesResetsAndRemoves() {
        String name = staff.add("\"role\": \"gisEditor\"");
        page.signIn("admin", "users");
        page.fill("[name=search]", name);
        page.click("[aria-label='Manage: " + name + "']");
        page.fill("[name=role]", "supervisor");
        page.clickOn("Save");
        page.shows("[data-key='" + name + "']", "Supervisor");
        page.click("[aria-label='Reset password: " + name + "']");
        page.fill("[name=password]", "another long password");
        page.clickOn("Save");
        page.lacks("dialog[open]");
        Staff.signIn(node.anonymous(), name, "another long password").object();
        page.click("[aria-label='Delete: " + name + "']");
        page.clickOn("Delete");
        page.shows(".placeholder", "No user matches");
    }

    @Test
    void anAuditorComesBySingleSignOnAndSearches() throws Exception {
        page.tolerate("status of 401");
        String subject = Sip.token();
        for (int entry = 0; entry < 26; entry++) {
            node.as("gis-editor")
                    .get("/api/v1/users/" + subject + "?"
                            + URLEncoder.encode(MARKUP, UTF_8).replace("+", "%20"))
                    .problem(403);
        }
        assertThat(node.as("auditor").get("/api/v1/audit?subject=" + subject).objects())
                .hasSize(26);
        node.as("psap").get("/location/" + subject);
        try (MockProvider provider = new MockProvider(node)) {
            page.forgetCookies();
            page.open(node.url("/ui/"));
            provider.person(subject, MARKUP, "canteen");
            page.click("a.sso");
            page.click("#back");
            page.shows(".sign-in .notice", "no access here");
            page.shows("a.sso", "");
            page.review("sign-in");
            provider.person(subject, "revision", "revision");
            page.click("a.sso");
            page.click("#back");
            page.shows(".top .user", "sso:revision");
        }
        page.go("audit");
        page.showsAll("tbody tr", "Failed", "No claim of " + MARKUP);
        page.review("audit");
        page.fill("[name=subject]", subject);
        page.fill("[name=kind]", "refusal");
        page.clickOn("Search");
        Eventually.holds(() -> assertThat(page.texts("tbody tr")).hasSize(25).allMatch(row -> row.contains(subject)));
        page.click(".pager .next");
        Eventually.holds(() ->
                assertThat(page.texts("tbody tr")).singleElement().asString().contains(MARKUP));
        page.click("[data-tab=location-reads]");
        page.showsAll("tbody tr", "psap", "Reference");
        page.review("audit-reads");
    }

    @Test
    void thePolicyStopsInlineScripts() {
        page.tolerate("Content Security Policy");
        page.signIn("auditor", "audit");
        assertThat(page.script("""
                        return new Promise((done) => {
                          addEventListener('securitypolicyviolation', (event) => done(event.effectiveDirective));
                          window.ran = done;
                          document.head.append(Object.assign(document.createElement('script'), {text: 'ran("ran")'}));
                        })""")).isEqualTo("script-src-elem");
    }
}
