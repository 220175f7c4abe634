package org.beacon112.protocol.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.beacon112.protocol.sip.HeaderValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubscribeTest {
    private static Subscribe read(String body, String... lines) throws EventException {
        return Subscribe.read(
                "sip:bern@esrp.example",
                name -> Stream.of(lines)
                        .filter(line -> line.startsWith(name + ": "))
                        .map(line -> line.substring(name.length() + 2))
                        .toList(),
                body.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({"max-rate=0.5;min-rate=0.1", "throttle=2;force=10", "Min-Interval=2;max-interval=10"})
    void ratesAreReadInEverySpelling(String parameters) throws EventException {
        Subscribe subscribe = read("", "Event: EMERGENCY-queuestate;id=7;" + parameters, "Expires: 600");
        assertThat(subscribe.kind()).isEqualTo(EventPackage.QUEUE_STATE);
        assertThat(subscribe.eventId()).isEqualTo("7");
        assertThat(subscribe.expires()).hasMinutes(10);
        assertThat(subscribe.rates().parameters()).isEqualTo(";max-rate=0.5;min-rate=0.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            489 | Event: dialog                | Expires: 60              | ''
            489 | Subject: none                | Expires: 60              | ''
            400 | Event: presence;max-rate=0   | Expires: 60              | ''
            400 | Event: presence;min-rate=-1  | Expires: 60              | ''
            400 | Event: presence              | Expires: soon            | ''
            406 | Event: presence              | Accept: text/plain       | ''
            415 | Event: presence              | Content-Type: text/plain | hello
            488 | Event: presence              | Expires: 60              | <filter-set>
            488 | Event: presence              | Expires: 60              | <presence/>
            488 | Event: presence              | Expires: 60              | <!DOCTYPE a [<!ENTITY e "x">]><filter-set>&e;</filter-set>
            """)
    void refuses(int status, String event, String other, String body) {
        assertThatThrownBy(() -> read(body, event, other))
                .isInstanceOfSatisfying(
                        EventException.class, e -> assertThat(e.status()).isEqualTo(status));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "*/*",
                "application/json",
                "text/plain, application/emergency.ServiceState+json;q=1",
                "application/EmergencyCallData.ServiceState+json"
            })
    void acceptMayNameTheTypeLoosely(String accept) throws EventException {
        assertThat(read("", "Event: emergency-ServiceState", "Accept: " + accept)
                        .kind())
                .isEqualTo(EventPackage.SERVICE_STATE);
    }

    @Property(seed = "6446", tries = 300)
    void aRateThatWasWrittenIsReadBack(@ForAll @LongRange(min = 11, max = 1_000_000) long millis)
            throws EventException {
        Rates rates = new Rates(Duration.ofMillis(millis), null, null);
        assertThat(rates.parameters()).matches(";max-rate=\\d{1,2}(\\.\\d{1,10})?");
        assertThat(Rates.read(HeaderValue.parse("presence" + rates.parameters())))
                .isEqualTo(rates);
    }

    @Property(seed = "6665", tries = 500)
    void anyRateIsRefusedOrFitsTheGrammar(
            @ForAll @Chars({'0', '1', '9', '.', '-', 'e'}) @StringLength(max = 14) String rate) {
        try {
            assertThat(Rates.read(HeaderValue.parse("presence;min-rate=" + rate))
                            .parameters())
                    .matches(";min-rate=\\d{1,2}(\\.\\d{1,10})?");
        } catch (EventException e) {
            assertThat(e).hasMessageStartingWith("min-rate must");
        }
    }

    @Test
    void subscriptionStates() {
        assertThat(SubscriptionState.parse("Terminated; reason=Probation ;retry-after=9"))
                .isEqualTo(new SubscriptionState.Terminated("probation", Duration.ofSeconds(9)));
        assertThat(SubscriptionState.parse("pending;expires=60"))
                .isEqualTo(new SubscriptionState.Live(Duration.ofMinutes(1), Rates.NONE));
    }
}
