package org.beacon112.it.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Plain MESSAGEs, as a SIP client without LMPE sends them (TS 103 479, 6.7). */
@ExtendWith(ArquillianExtension.class)
class PageModeIT {
    private final Instance node = SharedServer.instance();
    private final String uri = "sip:" + Sip.token() + "@app.example";

    private Sip plain(String target, String text, String position) {
        return App.located(Sip.request("MESSAGE", target, "<" + uri + ">"), text, App.circle(position, 20));
    }

    @Test
    void oneCallersMessagesAreOneConversationHoweverTheCallerMoves() throws Exception {
        try (SipPeer caller = SipPeer.atBorder(node)) {
            assertThat(caller.exchange(plain("sip:112@app.example", "Help", App.ZURICH))
                            .status())
                    .isEqualTo(200);
            Sip greeting = caller.awaitRequest("MESSAGE");
            caller.send(greeting.response(200));
            assertThat(caller.exchange(plain("urn:service:sos.test", "A test", App.ZURICH))
                            .status())
                    .isEqualTo(200);
            assertThat(caller.exchange(plain(App.SOS, "On the train", App.GENEVA))
                            .status())
                    .isEqualTo(200);
            assertThat(caller.exchange(plain(greeting.header("Reply-To"), "A reply", App.BERN))
                            .status())
                    .isEqualTo(200);
        }
        List<JsonObject> all = node.as("admin").get("/api/v1/conversations").objects().stream()
                .filter(one -> one.getJsonObject("caller").getString("uri").equals(uri))
                .toList();
        assertThat(all).hasSize(1);
        assertThat(node.as("taker-zurich").messages(all.get(0).getString("callId"), "in", "text"))
                .containsExactly("Help", "On the train", "A reply");
    }

    @Test
    void anOutsidePsapKeepsTheCallerAndMayAnswerPlainly() throws Exception {
        try (SipPeer psap = SipPeer.listening();
                Layer layer = Layer.serving(node, App.SOS, psap.uri("outside"));
                SipPeer caller = SipPeer.atBorder(node)) {
            Set<String> callIds = new HashSet<>();
            for (String position : List.of(Layer.INSIDE, App.ZURICH)) {
                Sip sent = caller.send(plain(App.SOS, "Help", position));
                Sip seen = psap.awaitRequest("MESSAGE");
                psap.send(seen.response(200));
                assertThat(caller.awaitResponse(sent, status -> status >= 200).status())
                        .isEqualTo(200);
                callIds.add(seen.callInfo("emergency-CallId"));
            }
            assertThat(callIds).as(layer.name()).hasSize(1);

            psap.send(Sip.request("MESSAGE", uri, "<sip:desk@psap.example>").body("text/plain", "Where are you?"));
            Sip question = caller.awaitRequest("MESSAGE");
            caller.send(question.response(200));
            assertThat(question.text()).isEqualTo("Where are you?");

            caller.send(Sip.request("MESSAGE", "sip:desk@psap.example", "<" + uri + ">")
                    .body("text/plain", "At home"));
            Sip answer = psap.awaitRequest("MESSAGE");
            psap.send(answer.response(200));
            assertThat(answer.text()).isEqualTo("At home");
        }
    }
}
