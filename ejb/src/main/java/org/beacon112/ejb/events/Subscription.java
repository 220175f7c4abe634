package org.beacon112.ejb.events;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.beacon112.ejb.events.SubscriberLink.Answer;
import org.beacon112.ejb.events.SubscriberLink.Dialog;
import org.beacon112.protocol.event.EventBody;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.Rates;
import org.beacon112.protocol.event.SubscriptionState;
import org.beacon112.protocol.event.SubscriptionState.Live;
import org.beacon112.protocol.event.SubscriptionState.Terminated;
import org.jspecify.annotations.Nullable;

/** Keeps one subscription to an outside notifier alive, dialog after dialog (RFC 6665, 4.1). Lives on the timers' thread. */
final class Subscription {
    /** RFC 6665's Timer N. */
    private static final Duration GIVE_UP = Duration.ofSeconds(32);

    private static final Duration DAY = Duration.ofDays(1);
    private static final int REFUSED_PAUSES = 10;

    /**
     * @param force how often the notifier is asked to repeat itself
     * @param patience how late a NOTIFY may be
     * @param retry the longest pause between attempts
     */
    record Terms(Duration expires, Duration force, Duration patience, Duration retry) {}

    private final String uri;
    private final EventPackage kind;
    private final Terms terms;
    private final SubscriberLink link;
    private final Timers timers;
    private final Consumer<Heard> listener;
    private final Backoff backoff;
    /** Runs while a SUBSCRIBE awaits its NOTIFY, and between NOTIFYs. */
    private final Timer silence;
    /** The next SUBSCRIBE, in this dialog or a new one. */
    private final Timer next;

    private Duration expires;
    private @Nullable Attempt attempt;

    Subscription(
            String uri, EventPackage kind, Terms terms, SubscriberLink link, Timers timers, Consumer<Heard> listener) {
        this.uri = uri;
        this.kind = kind;
        this.terms = terms;
        this.link = link;
        this.timers = timers;
        this.listener = listener;
        backoff = new Backoff(terms.retry());
        silence = new Timer(timers);
        next = new Timer(timers);
        expires = terms.expires();
    }

    void start() {
        attempt = new Attempt();
        attempt.subscribe();
    }

    void stop() {
        Attempt last = attempt;
        attempt = null;
        silence.cancel();
        next.cancel();
        if (last != null && last.established) {
            // The dialog stays for the last NOTIFY.
            last.dialog.subscribe(Duration.ZERO, answer -> {});
            next.set(terms.patience(), last.dialog::close);
        } else if (last != null) {
            last.dialog.close();
        }
    }

    /** One dialog. What comes for it after it was given up is ignored. */
    private final class Attempt {
        private final Instant began = timers.now();
        private final Dialog dialog = link.open(uri, kind, new Rates(null, terms.force(), null), this::read);

        private boolean established;
        private boolean answered;
        private @Nullable Instant refreshAt;

        private void subscribe() {
            answered = false;
            silence.set(terms.patience(), this::late);
            dialog.subscribe(expires, answer -> ifCurrent(() -> answered(answer)));
        }

        private void read(SubscriptionState state, byte[] content) throws EventException {
            EventBody body;
            try {
                body = content.length == 0 ? null : EventBodies.read(kind, content);
            } catch (EventException e) {
                ifCurrent(() -> {
                    listener.accept(new Heard.Unknown("A NOTIFY was refused: " + e.getMessage()));
                    notified(state);
                });
                throw e;
            }
            ifCurrent(() -> {
                if (body != null || !established) {
                    listener.accept(new Heard.Notified(body));
                }
                notified(state);
            });
        }

        private void answered(Answer answer) {
            int status = answer.status();
            Duration granted = answer.expires();
            String cause = "SUBSCRIBE got " + status;
            answered = true;
            if (status < 300) {
                refreshWithin(granted == null ? expires : granted);
            } else if (status == 423
                    && granted != null
                    && granted.compareTo(expires) > 0
                    && granted.compareTo(DAY) <= 0) {
                expires = granted;
                restartAfter(Duration.ZERO);
            } else if (status == 408 || status == 503) {
                lost(new Heard.Unreachable(cause), pause());
            } else if (established || status == 480 || status / 100 == 5) {
                lost(new Heard.Unknown(cause), pause());
            } else {
                lost(new Heard.Unknown(cause), terms.retry().multipliedBy(REFUSED_PAUSES));
            }
        }

        private void notified(SubscriptionState state) {
            established = true;
            if (state instanceof Terminated terminated) {
                terminated(terminated);
            } else if (state instanceof Live live) {
                if (live.expires() != null) {
                    refreshWithin(live.expires());
                }
                // A notifier need not know RFC 6446. A refresh makes any of them speak.
                silence.set(terms.force().plus(terms.patience()), this::refresh);
            }
        }

        private void terminated(Terminated state) {
            Heard ended = new Heard.Unknown("The notifier ended the subscription");
            Duration retryAfter = state.retryAfter();
            if (state.isFinal()) {
                lost(ended, terms.retry().multipliedBy(REFUSED_PAUSES));
            } else if (retryAfter != null) {
                lost(ended, Pace.longer(pause(), Pace.shorter(retryAfter, DAY)));
            } else {
                // Its last word stands until the next attempt has a result.
                restartAfter(pause());
            }
        }

        /** At half of what is left. A NOTIFY may bring the time forward, and never puts it off. */
        private void refreshWithin(Duration left) {
            Duration delay = Pace.longer(
                    Duration.ofMillis(500), Pace.shorter(left, expires).dividedBy(2));
            Instant at = timers.now().plus(delay);
            if (refreshAt == null || at.isBefore(refreshAt)) {
                refreshAt = at;
                next.set(delay, this::refresh);
            }
        }

        private void refresh() {
            refreshAt = null;
            if (answered) {
                next.cancel();
                subscribe();
            } else {
                late();
            }
        }

        private void late() {
            listener.accept(
                    answered
                            ? new Heard.Unknown("No NOTIFY followed SUBSCRIBE")
                            : new Heard.Unreachable("SUBSCRIBE is not answered"));
            next.cancel();
            if (established) {
                restartAfter(pause());
            } else {
                silence.set(GIVE_UP.minus(terms.patience()), () -> restartAfter(pause()));
            }
        }

        private void lost(Heard heard, Duration pause) {
            listener.accept(heard);
            restartAfter(pause);
        }

        private void restartAfter(Duration pause) {
            attempt = null;
            dialog.close();
            silence.cancel();
            next.set(pause, Subscription.this::start);
        }

        /** Only a dialog that has lasted counts as a success, so that a notifier which ends each at once is not hammered. */
        private Duration pause() {
            if (established && timers.now().isAfter(began.plus(terms.retry()))) {
                backoff.reset();
            }
            return backoff.next();
        }

        private void ifCurrent(Runnable task) {
            timers.execute(() -> {
                if (equals(attempt)) {
                    task.run();
                }
            });
        }
    }
}
