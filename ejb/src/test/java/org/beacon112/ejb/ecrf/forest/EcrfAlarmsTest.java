package org.beacon112.ejb.ecrf.forest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import org.awaitility.Awaitility;
import org.beacon112.ejb.overview.Alarm;
import org.beacon112.ejb.overview.Upstreams;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.LostRequest;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.junit.jupiter.api.Test;

class EcrfAlarmsTest {
    @Test
    void anEcrfThatTakesTheConnectionAndSaysNothingIsNamed() throws IOException {
        Upstreams upstreams = new Upstreams();
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
                LostClient client = new LostClient(
                        Settings.of(Map.of(
                                "esrp.default-route",
                                "sip:a@example.org",
                                Keys.LOST_SERVERS.name(),
                                "far.example=http://127.0.0.1:" + silent.getLocalPort() + "/lost")),
                        InstantSource.system(),
                        HttpClient.newBuilder(),
                        upstreams)) {
            Location place = Location.of(new Shape.Point(new Position(47, 8)));

            client.ask("far.example", LostRequest.FindService.of(place, ServiceUrn.SOS), true, Duration.ofMillis(600))
                    .join();

            Awaitility.await()
                    .untilAsserted(() -> assertThat(upstreams.alarms())
                            .containsExactly(Alarm.warning(
                                    Alarm.Kind.ECRF_FAILING,
                                    "far.example",
                                    "The last request failed: far.example did not answer in time.")));
        }
    }
}
