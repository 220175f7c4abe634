package org.beacon112.ejb.translation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.psap.ConversationEvents;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.translation.MessageTranslation;
import org.beacon112.persistence.translation.TranslationStore;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TranslationKeys;

/**
 * Translates the conversations of every text channel. A message is stored, shown and sent first,
 * and its translation follows.
 */
@ApplicationScoped
public class Translations {
    private static final Logger LOG = Logger.getLogger(Translations.class.getName());
    private static final int WORKERS = 8;
    private static final int MAX_WAITING = 2000;
    private static final int MAX_REMEMBERED = 20_000;
    private static final int STOP_SECONDS = 3;

    /** After this, a reply's translation would confuse the caller more than help. */
    private static final Duration REPLY_LIFE = Duration.ofMinutes(2);

    /** The newest state of each conversation that waits for a worker or has one. */
    private final Map<UUID, Conversation> pending = new ConcurrentHashMap<>();

    private final Cache<UUID, Integer> messagesSeen = Caffeine.newBuilder()
            .maximumSize(MAX_REMEMBERED)
            .executor(Runnable::run)
            .build();
    private final Consumer<Conversation> listener = this::changed;

    @Inject
    private Settings settings;

    @Inject
    private Translator translator;

    @Inject
    private TranslationStore store;

    @Inject
    private ConversationEvents events;

    @EJB
    private Psap psap;

    @Resource
    private ManagedThreadFactory threads;

    private ThreadPoolExecutor workers;

    @PostConstruct
    void start() {
        workers = new ThreadPoolExecutor(
                WORKERS, WORKERS, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), threads);
    }

    /** The workers are not interrupted, since that would close H2's file. */
    @PreDestroy
    void stop() {
        events.unsubscribe(listener);
        workers.shutdown();
        workers.getQueue().clear();
        try {
            workers.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public void restore(@Observes Node.Restoring restoring) {
        if (translator.isOn()) {
            events.subscribe(listener);
        }
    }

    /** By the messages' numbers, without those that needed none. They stay when translation is turned off. */
    public Map<Integer, MessageTranslation> of(UUID conversation) {
        Map<Integer, MessageTranslation> shown;
        try {
            shown = new HashMap<>(store.of(conversation));
        } catch (PersistenceException e) {
            // The desk shows the messages all the same.
            return Map.of();
        }
        shown.values().removeIf(translation -> "".equals(translation.text()));
        return shown;
    }

    private void changed(Conversation conversation) {
        UUID id = conversation.id();
        Integer messages =
                conversation.tally().received() + conversation.tally().sent();
        if (conversation.origin().test()
                || messages.equals(messagesSeen.asMap().put(id, messages))
                || pending.put(id, conversation) != null) {
            return;
        }
        try {
            workers.execute(() -> work(id));
        } catch (RejectedExecutionException full) {
            // Its next change, be it a heartbeat, tries again.
            pending.remove(id);
            messagesSeen.invalidate(id);
            LOG.warning("Conversation " + id + " is not translated now: " + MAX_WAITING + " others are waiting.");
        }
    }

    private void work(UUID id) {
        Conversation conversation;
        do {
            conversation = requireNonNull(pending.get(id));
            try {
                translate(conversation);
            } catch (RuntimeException e) {
                messagesSeen.invalidate(id);
                LOG.warning("Conversation " + id + " was not translated: " + Failures.kind(e));
            }
        } while (!pending.remove(id, conversation));
    }

    private void translate(Conversation conversation) {
        UUID id = conversation.id();
        String language =
                TranslationKeys.language(settings, conversation.origin().psap());
        List<TranscriptPass.Line> lines =
                TranscriptPass.lines(psap.messages(id), language, Instant.now().minus(REPLY_LIFE));
        new TranscriptPass(translator, language, (line, result) -> keep(id, line, result)).run(lines, store.of(id));
    }

    /** A conversation that has closed or moved meanwhile takes no more, and the desk must not say that it did. */
    private boolean send(UUID id, int seq, String language, String text) {
        return psap.sendTranslation(id, seq, language, text)
                .handle((conversation, refusal) -> refusal == null)
                .join();
    }

    private void keep(UUID id, TranscriptPass.Line line, MessageTranslation result) {
        if (workers.isShutdown()) {
            throw new TranslationException("the node is stopping");
        }
        String text = requireNonNullElse(result.text(), "");
        boolean unsent = !line.fromCaller() && !text.isEmpty() && !send(id, line.seq(), result.language(), text);
        store.put(id, line.seq(), unsent ? new MessageTranslation(result.source(), result.language(), null) : result);
        psap.touch(id);
    }
}
