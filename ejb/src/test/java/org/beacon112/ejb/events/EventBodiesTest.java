package org.beacon112.ejb.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.event.ElementState;
import org.beacon112.protocol.event.EventBody;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.event.SecurityPosture;
import org.beacon112.protocol.event.Service;
import org.beacon112.protocol.event.ServiceState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventBodiesTest {
    private static final Service SERVICE = new Service("ESRP", "a.example");

    private static EventBody read(EventPackage kind, String json) throws EventException {
        return EventBodies.read(kind, json.replace('\'', '"').getBytes(UTF_8));
    }

    private static void assertWritten(EventPackage kind, EventBody body, String json) throws EventException {
        assertThat(EventBodies.parse(EventBodies.write(body)))
                .isEqualTo(EventBodies.parse(json.replace('\'', '"').getBytes(UTF_8)));
        assertThat(read(kind, json)).isEqualTo(body);
    }

    @Test
    void bodiesAreThoseOfAnnexA() throws EventException {
        assertWritten(
                EventPackage.QUEUE_STATE,
                new QueueState("sip:q@a.example", 2, 9, QueueState.State.STANDBY),
                "{'queueState': {'queueUri': 'sip:q@a.example', 'queueLength': 2, 'queueMaxLength': 9, 'state': 'standby'}}");
        assertWritten(
                EventPackage.ABANDONED_CALL,
                new AbandonedCall("INVITE", Instant.EPOCH, Instant.ofEpochMilli(1500)),
                "{'abandonedCall': {'invite': 'INVITE', 'inviteTimestamp': '1970-01-01T00:00:00Z', 'cancelTimestamp': '1970-01-01T00:00:01.500Z'}}");
        assertWritten(
                EventPackage.SECURITY_POSTURE,
                new SecurityPosture(SERVICE, SecurityPosture.Posture.RED),
                "{'service': {'name': 'ESRP', 'domain': 'a.example'}, 'securityPosture': {'posture': 'red'}}");
        assertWritten(
                EventPackage.ELEMENT_STATE,
                new ElementState("a.example", ElementState.State.SCHEDULED_MAINTENANCE, ""),
                "{'elementState': {'elementId': 'a.example', 'state': 'sheduledMaintenance', 'reason': ''}}");
        assertWritten(
                EventPackage.SERVICE_STATE,
                new ServiceState(SERVICE, ServiceState.State.SCHEDULED_MAINTENANCE_DOWN, "Move"),
                "{'service': {'name': 'ESRP', 'domain': 'a.example'}, 'serviceState': {'state': 'sheduledMaintenance(down)', 'reason': 'Move'}}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ScheduledMaintenance (available)",
                "sheduledMaintenance(available)",
                "scheduledMaintenanceAvailable"
            })
    void everySpellingIsRead(String state) throws EventException {
        assertThat(read(EventPackage.SERVICE_STATE, "\uFEFF{'state': '" + state + "'}"))
                .isEqualTo(
                        new ServiceState(new Service("", ""), ServiceState.State.SCHEDULED_MAINTENANCE_AVAILABLE, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            []                                                            | The body is not
            {'queueLength': -1, 'queueMaxLength': 1, 'state': 'full'}     | queueLength must
            {'queueLength': 1, 'queueMaxLength': 1e9999, 'state': 'full'} | queueMaxLength must
            {'queueLength': 1, 'queueMaxLength': 1, 'state': 'asleep'}    | state is missing or not
            """)
    void aFaultIsNamed(String json, String cause) {
        assertThatThrownBy(() -> read(EventPackage.QUEUE_STATE, json))
                .isInstanceOf(EventException.class)
                .hasMessageStartingWith(cause);
    }

    @Test
    void depthAndSizeAreBounded() {
        assertThatThrownBy(() -> read(EventPackage.QUEUE_STATE, "{'a':".repeat(50_000)))
                .hasMessage("The body is not a JSON object");
        assertThatThrownBy(() -> read(EventPackage.QUEUE_STATE, " ".repeat(600_000)))
                .hasMessageContaining("more than 524288 bytes");
    }

    @Property(seed = "479", tries = 200)
    void anyReasonSurvives(@ForAll ServiceState.State state, @ForAll @StringLength(max = 100) String reason)
            throws EventException {
        ServiceState body = new ServiceState(SERVICE, state, reason);
        assertThat(EventBodies.read(EventPackage.SERVICE_STATE, EventBodies.write(body)))
                .isEqualTo(body);
    }

    @Property(seed = "479", tries = 500)
    void aDamagedBodyIsReadOrRefused(@ForAll @IntRange(max = 80) int at, @ForAll byte damage) {
        byte[] body = EventBodies.write(new QueueState("sip:q@a.example", 2, 9, QueueState.State.FULL));
        body[at] = damage;
        try {
            assertThat(((QueueState) EventBodies.read(EventPackage.QUEUE_STATE, body)).queueLength())
                    .isNotNegative();
        } catch (EventException e) {
            assertThat(e.status()).isEqualTo(400);
        }
    }
}
