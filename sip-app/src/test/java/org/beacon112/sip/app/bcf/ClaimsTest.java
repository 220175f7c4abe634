package org.beacon112.sip.app.bcf;

import static org.assertj.core.api.Assertions.assertThat;

import org.beacon112.ejb.bcf.Provider;
import org.beacon112.sip.container.HeaderLines;
import org.junit.jupiter.api.Test;

class ClaimsTest {
    private final HeaderLines request = MasksTest.message(
            "INFO sip:x SIP/2.0",
            "f: <sip:+41790000001@app.example;VerStat=TN-Validation-Passed>;tag=1",
            "p-asserted-identity: <tel:+41790000001;verstat=TN-Validation-Passed>",
            "Remote-Party-ID: <tel:+41790000001>",
            "beacon112-provider: telco;default-location=\"1 1\"",
            "Resource-Priority: esnet.2",
            "Resource-Priority: ets.0",
            "Call-Info: <urn:emergency:uid:sourceid:forged0000:x>");

    @Test
    void aStrangerAssertsNothing() {
        Claims.police(request, null, "esnet.1");
        assertThat(request.toString().lines().skip(1))
                .containsExactly(
                        "From: <sip:+41790000001@app.example>;tag=1",
                        "Resource-Priority: esnet.1",
                        "P-Preferred-Identity: <tel:+41790000001>",
                        "");
    }

    @Test
    void aProviderAssertsIdentityButNeitherItsVerificationNorAnotherProvider() {
        Claims.police(request, new Provider("other", null, null), "esnet.1");
        assertThat(request.values("P-Asserted-Identity")).containsExactly("<tel:+41790000001>");
        assertThat(request.values(Provider.HEADER)).containsExactly("other");
        assertThat(request.toString()).doesNotContainIgnoringCase("verstat").doesNotContain("forged", "esnet.2");
    }
}
