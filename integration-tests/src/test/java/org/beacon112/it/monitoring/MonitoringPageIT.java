package org.beacon112.it.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

@ExtendWith(ArquillianExtension.class)
class MonitoringPageIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final Instance node = SharedServer.instance();

    @RegisterExtension
    final ConsolePage page = new ConsolePage(node);

    @AfterEach
    void callOff() {
        node.as("admin").delete("/api/v1/drain").object();
    }

    @Test
    void anAdministratorTestsThePsapsAndDrainsTheNode() throws IOException {
        page.signIn("admin", "overview");
        page.clickOn("Test now");
        page.showsAll(".probes tbody tr", "zurich", "Call", "Passed");
        new Rounds(node.as("admin")).await();

        page.clickOn("Drain");
        page.fill("[name=reason]", MARKUP);
        page.clickOn("Drain");
        page.showsAll(".notice", MARKUP, "Open chats");
        page.review("overview-drained");

        page.clickOn("Back into service");
        Eventually.holds(
                () -> assertThat(node.anonymous().get("/health/ready").status()).isEqualTo(200));
    }
}
