package org.beacon112.ejb.bcf;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomainsTest {
    private final Domains domains = new Domains(Border.settings(
            "border.public-address=border.example",
            "bcf.domain-map=public.a=psap.a, b.example=10.0.0.7:5080;transport=tcp"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sip:a.1@psap.a                         | sip:a.1@public.a
            <sip:a.1@Desk3.PSAP.a:5070;lr>;x=1     | <sip:a.1@public.a;lr>;x=1
            sip:b@10.0.0.7:5080                    | sip:b@b.example
            sip:b@10.0.0.7:5090                    | sip:b@border.example
            sip:10.0.0.5:5060                      | sip:border.example
            sip:5000@10.0.0.5                      | sip:5000@border.example
            <sips:x@[fd00::1]:5061>                | <sips:x@border.example>
            <sip:desk;x=1@pbx01:5060>              | <sip:desk;x=1@border.example>
            <sip:pbx01>, <sip:d@pbx.internal>      | <sip:border.example>, <sip:d@border.example>
            <sip:d@psap.example;maddr=10.0.0.5;lr> | <sip:d@psap.example;lr>
            <https://10.1.1.1:8443/x>              | <https://border.example/x>
            No route to 10.0.0.5. Nor to fd00::1   | No route to border.example. Nor to border.example
            Server Internal Error at 12:30:45      | Server Internal Error at 12:30:45
            <sip:desk@notpsap.a>, <tel:+41311>     | <sip:desk@notpsap.a>, <tel:+41311>
            """)
    void innerHostsGiveWayToPublicOnes(String inside, String outside) {
        assertThat(domains.outward(inside)).isEqualTo(outside);
    }

    @Test
    void aPublicUriKeepsOnlyItsUser() {
        assertThat(domains.inward("sip:a.1@PUBLIC.a:9;maddr=192.0.2.1")).contains("sip:a.1@psap.a");
        assertThat(domains.inward("sip:b@b.example")).contains("sip:b@10.0.0.7:5080;transport=tcp");
        assertThat(domains.inward("sip:a@public.a.evil.example")).isEmpty();
    }

    @Property(tries = 500, seed = "1")
    void noAddressInAUriSurvives(
            @ForAll @Chars({'a', '1', ':', '.', '@', '<', '>', ';', ' ', '[', ']', '$', '\\'}) String noise,
            @ForAll @IntRange(max = 255) int octet) {
        assertThat(domains.outward(noise + "<sip:x@172.16.9." + octet + ">" + noise))
                .doesNotContain("172.16.9.");
    }
}
