package org.beacon112.cli.call;

import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.cli.chat.app.Call;
import org.beacon112.cli.chat.app.CallEvent;
import org.beacon112.cli.chat.app.LoopbackMedia;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.cli.chat.app.Timing;
import org.beacon112.protocol.sdp.MediaDescription;
import org.jspecify.annotations.Nullable;

/** Carries a plan out, from dialling to the exit code. */
final class Caller {
    private static final long STOP_GRACE_SECONDS = 6;

    private final Plan plan;
    private final Screen screen;
    private final InputStream in;
    private final @Nullable Tty tty;
    private final CompletableFuture<Call> placed = new CompletableFuture<>();
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
    private volatile boolean answered;
    private volatile boolean gaveUp;

    Caller(Plan plan, Screen screen, InputStream in, @Nullable Tty tty) {
        this.plan = plan;
        this.screen = screen;
        this.in = in;
        this.tty = tty;
    }

    int call(Border border, Opening opening) {
        CallEvent.Ended end;
        Runtime.getRuntime().addShutdownHook(new Thread(this::interrupted));
        try (Phone phone = new Phone(screen, plan.srtp(), opening.languages());
                LoopbackMedia loopback = new LoopbackMedia()) {
            if (tty != null) {
                tty.passEachKey();
            }
            placed.complete(Call.place(
                    border, opening, Timing.DEFAULT, plan.test() ? loopback : phone, event -> on(event, phone)));
            after(plan.ring(), this::giveUp);
            end = placed.join().ended().join();
            if (answered && plan.test()) {
                loopback.echoes().forEach(this::report);
            } else if (answered && phone.hasUnsentText()) {
                screen.failure("The call ended before all your text was sent.");
            }
        } finally {
            Optional.ofNullable(plan.recorder()).ifPresent(WavRecorder::close);
            Optional.ofNullable(tty).ifPresent(Tty::close);
            finished.complete(true);
        }
        return switch (end.outcome()) {
            case ENDED_BY_CALLER, ENDED_BY_PSAP -> gaveUp ? 3 : screen.isIncomplete() ? 4 : 0;
            case UNREACHABLE -> 1;
            case REFUSED -> 3;
        };
    }

    private void on(CallEvent event, Phone phone) {
        screen.show(event);
        if (event instanceof CallEvent.Negotiated && !plan.test()) {
            phone.describe();
        } else if (event instanceof CallEvent.Answered) {
            answered = true;
            after(plan.duration(), this::hangUp);
            if (!plan.test()) {
                talk(phone);
            }
        }
    }

    private void report(LoopbackMedia.Echo echo) {
        if (echo.packets() == 0) {
            screen.failure("No " + echo.type() + " came back from the PSAP.");
        } else {
            screen.note("loopback", "The PSAP sent back " + echo.packets() + " " + echo.type() + " packets.");
        }
    }

    private void talk(Phone phone) {
        WavPlayer player = plan.player();
        phone.psap().play(player);
        Optional.ofNullable(plan.recorder()).ifPresent(phone.psap()::listen);
        boolean plays = phone.psap().media().contains(MediaDescription.AUDIO);
        if (!plays && (player != null || plan.recorder() != null)) {
            screen.failure("Nothing is played or recorded: the call has no sound.");
        }
        Background.start("call-input", () -> {
            if (!new Typist(phone, screen).run(plan.firstLine(), in, tty != null)) {
                if (player != null && plays) {
                    player.played().join();
                }
                Thread.sleep(plan.stay().toMillis());
            }
            hangUp();
        });
    }

    private void giveUp() {
        if (!answered && !finished.isDone()) {
            gaveUp = true;
            screen.warn("No one has answered in time.");
            hangUp();
        }
    }

    private void hangUp() {
        placed.join().hangUp();
    }

    /** Ctrl-C and SIGTERM hang up, and leave the recording and the terminal in order. */
    private void interrupted() {
        if (placed.isDone()) {
            hangUp();
        }
        finished.completeOnTimeout(false, STOP_GRACE_SECONDS, TimeUnit.SECONDS).join();
    }

    private static void after(@Nullable Duration delay, Runnable action) {
        if (delay != null) {
            CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS)
                    .execute(action);
        }
    }
}
