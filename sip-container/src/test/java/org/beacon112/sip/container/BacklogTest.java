package org.beacon112.sip.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** One socket brings more than a slow servlet can serve. */
class BacklogTest extends ContainerFixture implements Screen {
    private static final int FLOOD = 2000;

    @Override
    Map<String, Screen> screens() {
        return Map.of("border", this);
    }

    @Override
    public Optional<String> publicHost() {
        return Optional.empty();
    }

    @Override
    public void arriving(HeaderLines message, Flow flow, Set<String> peerNames) {}

    @Override
    public Screen.Verdict admit(Arrival request) {
        LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
        return new Pass("");
    }

    @Override
    public Optional<Duration> patience() {
        return Optional.of(Duration.ofMillis(20));
    }

    @Override
    public Optional<Refuse> turnAway(HeaderLines request) {
        return request.first("Subject").equals("new")
                ? Optional.of(new Refuse(486, Map.of("Retry-After", "2")))
                : Optional.empty();
    }

    @Override
    public void leaving(HeaderLines message) {}

    @Test
    void newRequestsAreRefusedAndEveryOtherIsServedInOrder() throws Exception {
        border.answersAll();
        Peer trunk = caller(Transport.TCP);
        List<String> running = new ArrayList<>();
        for (int i = 0; i < FLOOD; i++) {
            Text request = trunk.send(Text.message().add("Subject: " + (i % 20 == 0 ? "running" : "new")));
            if (i % 20 == 0) {
                running.add(request.header("Call-ID"));
            }
        }
        List<String> served = new ArrayList<>();
        Map<String, Text> refused = new HashMap<>();
        for (int i = 0; i < FLOOD; i++) {
            Text response = trunk.next();
            if (response.status() == 200) {
                served.add(response.header("Call-ID"));
            } else {
                refused.put(response.header("Call-ID"), response);
            }
        }
        assertThat(served).containsSubsequence(running);
        assertThat(refused).hasSize(FLOOD - served.size()).isNotEmpty();
        assertThat(refused.values()).allSatisfy(refusal -> {
            assertThat(refusal.startLine()).isEqualToIgnoringCase("SIP/2.0 486 Busy Here");
            assertThat(refusal.header("Retry-After")).isEqualTo("2");
        });
        Waits.until(() -> container.load().backlog(), false);
        trunk.ask(Text.message().add("Subject: new"), 200);
    }
}
