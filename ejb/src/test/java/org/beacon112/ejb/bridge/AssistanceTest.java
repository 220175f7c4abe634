package org.beacon112.ejb.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.bridge.AssistingService.Modality;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.protocol.additional.VCard;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssistanceTest {
    private static final List<AssistingService> DIRECTORY = List.of(
            service("de", Modality.WRITTEN),
            service("gsg", Modality.SIGNED),
            service("sgn-CH", Modality.SIGNED),
            service("pt", Modality.SPOKEN));

    private static AssistingService service(String language, Modality modality) {
        return new AssistingService(
                language, language, "sip:" + language + "@relay.example", List.of(language), List.of(modality));
    }

    private static CallProfile offering(String streams) throws SdpException {
        return CallProfile.of(SessionDescription.parse("v=0\r\n" + streams.replace(";", "\r\n")));
    }

    private static String suggested(CallProfile profile, List<VCard> cards) {
        return new Assistance(profile, cards, null)
                .suggest(DIRECTORY, modality -> List.of("de"))
                .map(CallView.Suggestion::name)
                .orElse("none");
    }

    private static VCard card(String language, String... services) {
        return new VCard(
                null, List.of(), List.of(), List.of(), List.of(language), List.of(), List.of(services), List.of());
    }

    @ParameterizedTest
    @CsvSource({
        "m=text 2 RTP/AVP 98;a=hlang-send:de;m=video 4 RTP/AVP 96;a=hlang-send:gsg, gsg",
        "m=text 2 RTP/AVP 98;a=hlang-send:de, de",
        "m=audio 2 RTP/AVP 0;a=hlang-recv:ja pt-BR, pt",
        "m=text 2 RTP/AVP 98;a=hlang-send:pt, none",
        "m=video 2 RTP/AVP 96;a=hlang-send:sgn-DE, none",
        "m=video 0 RTP/AVP 96;a=hlang-send:gsg, none"
    })
    void whatThePsapLacksComesFirstAndTheModalityMustFit(String streams, String expected) throws SdpException {
        assertThat(suggested(offering(streams), List.of())).isEqualTo(expected);
    }

    @Test
    void aVcardsServiceGoesBeforeItsLanguageUnlessItCannotBeDialled() {
        assertThat(suggested(CallProfile.NONE, List.of(card("pt", "tel:+41800000000"))))
                .isEqualTo("tel:+41800000000");
        assertThat(suggested(CallProfile.NONE, List.of(card("pt", "https://relay.example"))))
                .isEqualTo("pt");
        assertThat(suggested(CallProfile.NONE, List.of(card("gsg")))).isEqualTo("none");
    }

    @Test
    void aProfileIsReadAsItWasStoredAndSkipsWhatItDoesNotKnow() throws SdpException {
        CallProfile profile = offering("m=audio 2 RTP/SAVP 0;a=hlang-send:pt").and(CallProfile.assistedBy("sip:a@b"));
        byte[] stored = (profile.write() + "\nneed SUNG pt\nmedia\n").getBytes(UTF_8);

        assertThat(CallProfile.in(List.of(new Datum(1, Datum.Kind.CALL, "", stored))))
                .isEqualTo(profile);
        assertThat(profile.protection()).isEqualTo(CallProfile.Protection.SDES);
    }
}
