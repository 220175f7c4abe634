package org.beacon112.it.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.it.access.Staff.holding;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ArquillianExtension.class)
class OidcIT {
    private static final String SESSION = "/api/v1/session";

    private final Instance node = SharedServer.instance();
    private final Api anyone = node.anonymous();
    private final String subject = Sip.token();
    private final MockProvider provider = new MockProvider(node);

    /** A browser on its way back from the provider. */
    private record Return(Api browser, String callback) {
        Api.Answer arrive() {
            return browser.get(callback);
        }
    }

    OidcIT() throws IOException {}

    @AfterEach
    void stop() {
        provider.close();
    }

    @Test
    void theClaimsGiveTheRoleAtEachSignIn() throws Exception {
        provider.person(subject, "admin", "dispatch-bern");
        Api.Answer arrival = visit().arrive();
        assertThat(destination(arrival)).isEqualTo("/ui/");
        Api taker = holding(anyone, arrival);
        JsonObject session = taker.get(SESSION).object();
        assertThat(session.getString("user")).isEqualTo("sso:admin");
        assertThat(session.getString("role")).isEqualTo("taker");
        assertThat(session.getJsonObject("psap").getString("id")).isEqualTo("bern");

        provider.person(subject, "renamed", "revision");
        Api auditor = holding(anyone, visit().arrive());
        taker.get(SESSION).problem(401);
        assertThat(auditor.get("/api/v1/audit?kind=signIn&user=sso:admin").objects())
                .hasSize(2);

        provider.person(subject, "renamed", "canteen");
        assertThat(destination(visit().arrive())).isEqualTo("/ui/?sso=denied");
        auditor.get(SESSION).problem(401);
    }

    @Test
    void aDisabledPersonStaysOutAndANamesakeIsSomeoneElse() throws Exception {
        provider.person(subject, subject, "revision");
        Api first = holding(anyone, visit().arrive());
        Staff.patch(node.as("admin"), "/api/v1/users/sso:" + subject, "{\"disabled\": true}")
                .object();
        first.get(SESSION).problem(401);
        assertThat(destination(visit().arrive())).isEqualTo("/ui/?sso=denied");

        provider.person("other-" + subject, subject, "revision");
        assertThat(holding(anyone, visit().arrive()).get(SESSION).object().getString("user"))
                .startsWith("sso:" + subject + "-");
    }

    @Test
    void aCodeServesOnlyTheBrowserThatAskedAndOnlyOnce() throws Exception {
        provider.person(subject, subject, "revision");
        Return mine = visit();
        Return theirs = visit();
        Return stolen = visit();
        String stolenCode =
                stolen.callback().replaceFirst("state=.*", "") + mine.callback().replaceFirst(".*&", "");

        assertThat(destination(anyone.get(mine.callback()))).isEqualTo("/ui/?sso=invalid");
        assertThat(destination(mine.browser().get(theirs.callback()))).isEqualTo("/ui/?sso=invalid");
        assertThat(destination(mine.browser().get(stolenCode))).isEqualTo("/ui/?sso=invalid");
        assertThat(destination(mine.arrive())).isEqualTo("/ui/");
        assertThat(destination(mine.arrive())).isEqualTo("/ui/?sso=invalid");
    }

    @Test
    void localSignInStaysWhileTheProviderIsDown() throws Exception {
        Return late = visit();
        provider.close();
        assertThat(destination(late.arrive())).isEqualTo("/ui/?sso=unavailable");
        assertThat(node.signIn("taker-bern").get(SESSION).object().getString("role"))
                .isEqualTo("taker");
    }

    private Return visit() throws Exception {
        Api.Answer start = anyone.get(SESSION + "/oidc/start");
        try (InputStream page = URI.create(
                        start.headers().firstValue("Location").orElseThrow())
                .toURL()
                .openStream()) {
            return new Return(
                    holding(anyone, start).with("Sec-Fetch-Site", "cross-site"),
                    new String(page.readAllBytes(), UTF_8).replaceFirst(".*href=\"http://[^/]+([^\"]+)\".*", "$1"));
        }
    }

    private static String destination(Api.Answer answer) {
        assertThat(answer.status()).as(answer.body()).isEqualTo(302);
        return URI.create(SESSION + "/oidc/callback")
                .resolve(answer.headers().firstValue("Location").orElseThrow())
                .toString();
    }
}
