package org.beacon112.cli.chat.app;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import org.beacon112.protocol.sdp.MediaDescription;
import org.jspecify.annotations.Nullable;

/** Makes one test chat or call (6.1.2.10 of TS 103 698 and TS 103 479), and says whether all of it worked. */
public final class TestCaller {
    /** How long the last packet may be behind the PSAP's BYE. */
    private static final Duration LAST_PACKET = Duration.ofMillis(300);

    /** Longer than the last packets of {@link LoopbackMedia} take. */
    private static final Duration AFTER_HOLD = Duration.ofSeconds(2);

    private static final Duration GRACE = Duration.ofSeconds(1);

    /**
     * @param callId the Call Identifier; null if nothing was sent
     * @param answerTime until the PSAP's answer; null without one
     * @param fault a sentence that may quote the network; null if the test passed
     */
    public record Finding(
            @Nullable String callId,
            @Nullable Duration answerTime,
            @Nullable String fault) {
        /** Whether it was refused with 486, by which a PSAP limits tests. */
        public boolean isBusy() {
            return fault != null && fault.matches("(?s)The \\w+ was refused(?::| with) 486\\b.*");
        }
    }

    private final Border border;
    private final Opening opening;
    private final Duration patience;
    private final Timing timing;
    private final long began = System.nanoTime();

    /** Null where it has ended without an answer. */
    private final CompletableFuture<@Nullable Duration> answered = new CompletableFuture<>();

    private volatile @Nullable String callId;

    private TestCaller(Border border, Opening opening, Duration patience) {
        this.border = border;
        this.opening = opening;
        this.patience = patience;
        // The test is over before the app would try again.
        Duration never = patience.multipliedBy(2);
        timing = new Timing(Timing.DEFAULT.heartbeat(), never, never, never);
    }

    /** Passes when the PSAP's own message has come back. Blocks. */
    public static Finding chat(Border border, Opening opening, Duration patience) throws InterruptedException {
        return new TestCaller(border, opening, patience).chat();
    }

    /**
     * Passes when the call is answered and still returns media after the time of holding. Blocks.
     *
     * @param reach as for {@link LoopbackMedia}
     */
    public static Finding call(
            Border border, Opening opening, Duration patience, Duration hold, UnaryOperator<InetSocketAddress> reach)
            throws InterruptedException {
        try (LoopbackMedia media = new LoopbackMedia(hold, reach)) {
            return new TestCaller(border, opening, patience).call(media, hold);
        }
    }

    private Finding chat() throws InterruptedException {
        Chat chat = Chat.open(border, opening, timing, event -> {
            if (event instanceof ChatEvent.Calling calling) {
                callId = calling.callId();
            } else if (event instanceof ChatEvent.Received
                    || (event instanceof ChatEvent.Ended end && end.outcome() == ChatEvent.Outcome.CLOSED_BY_PSAP)) {
                answered.complete(elapsed());
            } else if (event instanceof ChatEvent.Ended) {
                answered.complete(null);
            }
        });
        try {
            Optional<Duration> time = await(answered, patience);
            // A PSAP that does not know tests greets the chat and leaves it open. It has answered all the same.
            Optional<ChatEvent.Ended> end = await(chat.ended(), GRACE);
            return time.isPresent()
                    ? new Finding(callId, time.get(), null)
                    : unanswered(end.map(ChatEvent.Ended::explanation));
        } finally {
            chat.closeNow(GRACE);
        }
    }

    private Finding call(LoopbackMedia media, Duration hold) throws InterruptedException {
        Call call = Call.place(border, opening, timing, media, event -> {
            if (event instanceof CallEvent.Calling calling) {
                callId = calling.callId();
            } else if (event instanceof CallEvent.Answered) {
                answered.complete(elapsed());
            } else if (event instanceof CallEvent.Ended) {
                answered.complete(null);
            }
        });
        try {
            Optional<Duration> time = await(answered, patience);
            if (time.isEmpty()) {
                return unanswered(await(call.ended(), GRACE).map(CallEvent.Ended::explanation));
            }
            Optional<CallEvent.Ended> end = await(call.ended(), hold.plus(AFTER_HOLD));
            Duration lasted = elapsed().minus(time.get());
            Thread.sleep(LAST_PACKET.toMillis());
            return new Finding(callId, time.get(), fault(media.echoes(), end, lasted, hold));
        } finally {
            call.hangUp();
        }
    }

    private static @Nullable String fault(
            List<LoopbackMedia.Echo> echoes, Optional<CallEvent.Ended> end, Duration lasted, Duration hold) {
        List<LoopbackMedia.Echo> accepted =
                echoes.stream().filter(LoopbackMedia.Echo::accepted).toList();
        if (accepted.stream().noneMatch(echo -> echo.type().equals(MediaDescription.AUDIO))) {
            return "It was answered, but the PSAP did not agree to return audio (RFC 6849).";
        }
        Optional<LoopbackMedia.Echo> lost =
                accepted.stream().filter(echo -> !echo.held()).findFirst();
        if (end.isPresent()
                && (end.get().outcome() != CallEvent.Outcome.ENDED_BY_PSAP
                        || (lost.isPresent() && lasted.compareTo(hold) < 0))) {
            return "It was answered, and dropped after " + lasted.toMillis() + " ms. "
                    + end.get().explanation();
        }
        return lost.map(echo -> echo.packets() == 0
                        ? "It was answered, but no " + echo.type() + " came back."
                        : "It was answered, but its " + echo.type() + " stopped coming back.")
                .orElse(null);
    }

    private Finding unanswered(Optional<String> explanation) {
        return new Finding(callId, null, explanation.orElse("No PSAP answered within " + patience.toSeconds() + " s."));
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }

    private static <T> Optional<T> await(CompletableFuture<? extends @Nullable T> result, Duration limit)
            throws InterruptedException {
        try {
            return Optional.ofNullable(result.get(limit.toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            throw new IllegalStateException("the caller's app has failed", e);
        }
    }
}
