package org.beacon112.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.beacon112.media.audio.Tone;
import org.beacon112.media.audio.ToneMeter;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An engine on loopback with one conference. After each test, every port must have come back. */
final class Rig implements AfterEachCallback {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    final MediaEngine engine = new MediaEngine(new MediaEngine.Config(LOOPBACK, LOOPBACK, 61_200, 61_299, 2));
    final Conference bridge = engine.conference();
    private final List<AutoCloseable> toClose = new ArrayList<>(List.of(bridge));

    /** A caller that is our own engine too. */
    record Caller(Party atBridge, Party own, ToneMeter ear, Events events) {}

    /** What a listener was told, in words. */
    static final class Events implements PartyListener {
        final List<String> told = new CopyOnWriteArrayList<>();

        @Override
        public void mediaLost(String type) {
            told.add("lost " + type);
        }

        @Override
        public void mediaRestored(String type) {
            told.add("restored " + type);
        }

        @Override
        public void dtmf(char digit) {
            told.add("key " + digit);
        }

        @Override
        public void fullFrameWanted() {
            told.add("INFO");
        }

        @Override
        public void loopbackDone() {
            told.add("looped");
        }

        void await(String event) {
            Rig.await(event, () -> told.contains(event));
        }
    }

    Caller call(PartyOptions options, int hertz) {
        Events events = new Events();
        Party own = elsewhere(options, events);
        Party atBridge = join();
        ToneMeter ear = new ToneMeter();
        own.play(Tone.of(hertz));
        own.listen(ear);
        own.accept(atBridge.answer(own.offer()));
        return new Caller(atBridge, own, ear, events);
    }

    Party join() {
        return bridge.join(PartyOptions.DEFAULT, PartyListener.NONE);
    }

    /** A party alone in another conference. */
    Party elsewhere(PartyOptions options, PartyListener listener) {
        Conference conference = engine.conference();
        toClose.add(conference);
        return conference.join(options, listener);
    }

    Phone phone() throws IOException {
        Phone phone = new Phone();
        toClose.add(phone);
        return phone;
    }

    static SessionDescription sdp(String... lines) {
        try {
            return SessionDescription.parse("v=0\nc=IN IP4 127.0.0.1\n" + String.join("\n", lines));
        } catch (SdpException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(15);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline).as("waiting for: " + what).isNegative();
            LockSupport.parkNanos(10_000_000);
        }
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        close();
    }

    void close() throws Exception {
        try (engine) {
            for (AutoCloseable each : toClose) {
                each.close();
            }
            await("all ports free", () -> engine.ports().inUse() == 0);
        }
    }
}
