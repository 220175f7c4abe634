package org.beacon112.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.lis.Held;

/** A provider that pushes locations. A LIS keeps only a device's last, so each gets two, and a lost one shows. */
final class Pusher {
    private static final int PUSHES_A_DEVICE = 2;

    private final List<Api> providers;
    private final Duration patience;
    private final Map<String, Insistence> devices = new LinkedHashMap<>();
    private final AtomicInteger count = new AtomicInteger();
    private String device;
    private Insistence pushes;

    Pusher(List<Api> providers, Duration patience) {
        this.providers = providers;
        this.patience = patience;
    }

    void sendNext() throws InterruptedException {
        if (count.get() % PUSHES_A_DEVICE == 0) {
            device = "sip:d" + Sip.token() + "@load.example";
            pushes = new Insistence(count.get() / PUSHES_A_DEVICE, providers.size());
            synchronized (devices) {
                devices.put(device, pushes);
            }
        }
        pushes.sendNext((number, node) -> {
            String body = Held.request(device, Held.presence("WireLess", Numbered.position(number), 50));
            Api.Answer answer = providers.get(node).send("POST", "/locationUpdate", body.getBytes(UTF_8), patience);
            // HELD's errors come with 200.
            return answer.status() == 200 && !answer.body().contains("locationURI") ? 500 : answer.status();
        });
        count.incrementAndGet();
    }

    int count() {
        return count.get();
    }

    List<Records.Device> devices() {
        synchronized (devices) {
            return devices.entrySet().stream()
                    .map(one -> new Records.Device(one.getKey(), one.getValue().series()))
                    .toList();
        }
    }
}
