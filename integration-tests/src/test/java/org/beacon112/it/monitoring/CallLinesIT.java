package org.beacon112.it.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ArquillianExtension.class)
class CallLinesIT {
    private final Instance node = SharedServer.instance();

    @Test
    void eachTurnOfAChatIsOneLineWithItsIdentifierAndNothingOfTheCaller() throws Exception {
        try (App app = App.at(node)) {
            app.start(App.GENEVA);
            app.sendOk(app.message(259, "Behind the mill"));
            node.as("taker-geneva").act(app.callId(), "answer", "").object();
            app.sendOk(app.message(258));

            String rest = " channel=chat service=urn:service:sos psap=geneva step=location test=false";
            Eventually.holds(() -> assertThat(node.log()
                            .lines()
                            .filter(line -> line.contains(app.callId()))
                            .map(line -> line.replaceFirst(".*? INFO  \\[org.beacon112.calls] \\(.*?\\) ", "")))
                    .containsExactly(
                            "Call waiting callId=" + app.callId() + " outcome=waiting" + rest,
                            "Call answered callId=" + app.callId() + " outcome=answered" + rest,
                            "Call ended callId=" + app.callId() + " outcome=answered" + rest));
            assertThat(node.log()).doesNotContain("Behind the mill", app.uri());
        }
    }
}
