package org.beacon112.protocol.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderValueTest {
    @Test
    void splitsListsOutsideBracketsAndQuotes() {
        List<HeaderValue> values = HeaderValue.list(
                List.of("\"Fire, <Rescue> & \\\"Co\\\"\" <sip:a,b@x;user=phone>;tag=1 , <tel:+4100>", "sip:c@y;tag=2"));
        assertThat(values).extracting(HeaderValue::uri).containsExactly("sip:a,b@x;user=phone", "tel:+4100", "sip:c@y");
        assertThat(values.get(0).displayName()).contains("Fire, <Rescue> & \"Co\"");
        assertThat(values.get(2).parameter("tag")).contains("2");
    }

    @Test
    void readsCallInfoWithoutBracketsOrPurpose() {
        assertThat(CallInfo.of(name -> List.of("https://x.example/1; Purpose=\"p\"", "<urn:a>")))
                .containsExactly(new CallInfo("https://x.example/1", "p"), new CallInfo("urn:a", ""));
    }

    @ParameterizedTest
    @CsvSource({
        "sip:112@App.Example;user=phone, 112@app.example, 0",
        "SIPS:%31%312;phone-context=+41@[::1]:5061, 112@[::1], 5061",
        "tel:1-1-2;phone-context=+41, 112, 0",
        "sip:+41:secret@x?subject=y, +41@x, 0"
    })
    void readsAddresses(String uri, String addressOfRecord, int port) {
        SipAddress address = SipAddress.parse(uri).orElseThrow();
        assertThat(address.addressOfRecord()).isEqualTo(addressOfRecord);
        assertThat(address.port()).isEqualTo(port);
    }

    @ParameterizedTest
    @ValueSource(strings = {"urn:service:sos", "sip:", "sip:a@b:99999", "sip:a@b c", "http://x"})
    void refusesWhatIsNoAddress(String uri) {
        assertThat(SipAddress.parse(uri)).isEmpty();
    }

    @Test
    void readsBothFormsOfDate() {
        Instant time = Instant.parse("2026-03-01T08:00:00Z");
        assertThat(SipDate.format(time)).isEqualTo("Sun, 01 Mar 2026 08:00:00 GMT");
        assertThat(SipDate.parse(SipDate.format(time))).contains(time);
        assertThat(SipDate.parse("2026-03-01T09:00:00+01:00")).contains(time);
        assertThat(SipDate.parse("+999999-03-01T09:00:00Z")).isEmpty();
        assertThat(SipDate.parse("yesterday")).isEmpty();
    }

    @Property(seed = "112", tries = 500)
    void anyQuotedNameComesBack(@ForAll("punctuation") String name) {
        String quoted = "\"n" + name.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
        assertThat(HeaderValue.list(List.of(quoted + " <sip:a@b>;tag=1")))
                .singleElement()
                .satisfies(value -> {
                    assertThat(value.displayName()).contains("n" + name);
                    assertThat(value.uri()).isEqualTo("sip:a@b");
                });
    }

    @Property(seed = "112", tries = 1000)
    void anyLineIsReadWithoutInventingText(@ForAll("punctuation") String line) {
        assertThat(HeaderValue.list(List.of(line)))
                .allSatisfy(value -> assertThat(line).contains(value.uri()));
    }

    @Provide
    Arbitrary<String> punctuation() {
        return Arbitraries.strings().withChars("<>\",;=\\ aü%").ofMaxLength(20);
    }
}
