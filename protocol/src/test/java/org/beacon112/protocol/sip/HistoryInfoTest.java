package org.beacon112.protocol.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryInfoTest {
    private static final HistoryInfo.Passed FULL = new HistoryInfo.Passed("sip:a@x", 486, "It is full.");

    @Test
    void eachPassedTargetCarriesItsReason() {
        assertThat(HistoryInfo.after(
                        List.of(),
                        "urn:service:sos",
                        List.of(FULL, new HistoryInfo.Passed("sip:b@x", 503, "")),
                        "sip:c@x"))
                .containsExactly(
                        "<urn:service:sos>;index=1",
                        "<sip:a@x?Reason=SIP%3Bcause%3D486%3Btext%3D%22It%20is%20full.%22>;index=1.1;mp=1",
                        "<sip:b@x?Reason=SIP%3Bcause%3D503%3Btext%3D%22%22>;index=1.2;mp=1.1",
                        "<sip:c@x>;index=1.3;mp=1.2");
    }

    @Test
    void receivedEntriesAreContinued() {
        assertThat(HistoryInfo.after(
                        List.of("<sip:112@p>;index=1, <urn:service:sos>;index=1.4", "<x>;index=junk"),
                        "urn:service:sos",
                        List.of(FULL),
                        "sip:c@x"))
                .hasSize(2)
                .last()
                .isEqualTo("<sip:c@x>;index=1.4.2;mp=1.4.1");
    }

    @Property(seed = "7044", tries = 200)
    void anyTextStaysOneQuotedString(@ForAll String text) {
        assertThat(new HistoryInfo.Passed("sip:a@x", 302, text).reason())
                .matches("SIP;cause=302;text=\"[^\"\\\\\\r\\n]{0,200}\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"esnet.2|2", "ESNET.0|0", "wps.4, esnet.0, esnet.2|2", "esnet.9|1", "dsn.flash|1"})
    void theHighestEsnetValueIsThePriority(String header, int priority) {
        assertThat(ResourcePriority.of(name -> List.of(header))).isEqualTo(priority);
    }
}
