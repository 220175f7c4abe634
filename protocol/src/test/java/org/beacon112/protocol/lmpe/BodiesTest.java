package org.beacon112.protocol.lmpe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.json.JsonValue;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Sdp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BodiesTest {
    private static Part json(String text) {
        return Part.of(DeliveryStatus.CONTENT_TYPE, text.replace('\'', '"').getBytes(UTF_8));
    }

    @Property(seed = "112", tries = 100)
    void statusesReadBack(@ForAll @Size(min = 1, max = 20) Map<Integer, DeliveryStatus> statuses)
            throws BadJsonException {
        assertThat(DeliveryStatus.read(DeliveryStatus.write(statuses))).isEqualTo(statuses);
    }

    @Test
    void theFurthestStatusCounts() throws BadJsonException {
        assertThat(DeliveryStatus.read(
                        json("{'status': [{'msgId': 1, 'status': 'read'}, {'msgId': 1, 'status': 'sent'}]}")))
                .isEqualTo(Map.of(1, DeliveryStatus.READ));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{'status': []}",
                "{'status': [1]}",
                "{'status': [{'msgId': 1.5, 'status': 'read'}]}",
                "{'status': [{'msgId': 1, 'status': 'seen'}]}"
            })
    void wrongStatusesAreRefused(String text) {
        assertThatThrownBy(() -> DeliveryStatus.read(json(text))).isInstanceOf(BadJsonException.class);
    }

    @Property(seed = "112", tries = 100)
    void transferRequestsReadBack(@ForAll String reason, @ForAll @IntRange(min = 10, max = 1000) int number)
            throws BadJsonException {
        String callId = "urn:emergency:uid:callid:0123456789:x";
        ChatTransfer.Negotiation negotiation = new ChatTransfer.Negotiation(callId, "sip:a@x", "sip:b@y", reason);
        assertThat(ChatTransfer.Negotiation.read(negotiation.write())).isEqualTo(negotiation);
        ChatTransfer.Execution execution =
                new ChatTransfer.Execution(callId, number, Duration.ofSeconds(number), JsonValue.EMPTY_JSON_OBJECT);
        assertThat(ChatTransfer.Execution.read(execution.write())).isEqualTo(execution);
    }

    @Property(seed = "112", tries = 100)
    void typingReadsBackAndAnythingElseIsIdle(@ForAll @IntRange(min = 1, max = 999) int seconds, @ForAll String garbage)
            throws Exception {
        IsComposing typing = new IsComposing(true, Duration.ofSeconds(seconds));
        assertThat(IsComposing.read(typing.write())).isEqualTo(typing);
        assertThat(IsComposing.read(Part.ofText(garbage)).active()).isFalse();
    }

    @Property(seed = "112", tries = 300)
    void aFilesTypeAndNameStayWithinTheirHeaders(@ForAll String type, @ForAll String name, @ForAll byte[] content) {
        List<Part> parts = Multipart.leaves(Multipart.mixed(List.of(Attachment.part(type, name, content))));
        assertThat(parts).hasSize(1);
        assertThat(parts.get(0).decoded()).isEqualTo(content);
        assertThat(Attachment.of(0, parts.get(0)).name()).matches("[^\\p{C}/\\\\\"]{1,100}");
    }

    @Property(seed = "112", tries = 200)
    void anyOfferGetsAnAnswerWithEachStreamRefused(@ForAll @Size(max = 8) List<String> streams) {
        String offer = streams.stream()
                .map(line -> "m=" + line.replaceAll("[\r\n]", "") + "\r\n")
                .collect(Collectors.joining());
        assertThat(Sdp.refusing(offer, 1, 1).text().lines().filter(line -> line.startsWith("m=")))
                .hasSameSizeAs(streams)
                .allMatch(line -> line.matches("m=\\S+ 0 \\S+ \\S+"));
    }
}
