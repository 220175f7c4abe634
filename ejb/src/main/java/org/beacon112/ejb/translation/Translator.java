package org.beacon112.ejb.translation;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.http.HttpClient;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TranslationKeys;
import org.jspecify.annotations.Nullable;

/** Translates one text: by the phrasebook where that has it, else by the operator's service. */
@ApplicationScoped
public class Translator {
    private @Nullable LibreTranslate service;
    private Supplier<List<Map<String, String>>> phrases = () -> Phrasebook.PHRASES;

    @Inject
    Translator(Settings settings, NodeTls tls, CannedPhrases canned) {
        this(settings, () -> tls.httpClient().build());
        phrases = () -> canned.texts(null);
    }

    public Translator(Settings settings, Supplier<HttpClient> http) {
        service = settings.get(TranslationKeys.URL).isEmpty() ? null : new LibreTranslate(settings, http.get());
    }

    /** For the container's proxy. */
    protected Translator() {}

    /** Whether a service is set. */
    public boolean isOn() {
        return service != null;
    }

    /**
     * Never blocks. Fails with {@link TranslationException}.
     *
     * @param from a language tag; where there is none, the service detects the language
     */
    public CompletableFuture<Translation> translate(String text, @Nullable String from, String to) {
        String source = Languages.code(from).orElse(null);
        String target = Languages.code(to).orElse(null);
        if (target == null) {
            return CompletableFuture.failedFuture(new TranslationException("the target is no language"));
        }
        Optional<Translation> known = Phrasebook.translate(phrases.get(), text, target)
                .or(() -> Optional.of(new Translation(target, target, text)).filter(same -> target.equals(source)));
        if (known.isPresent()) {
            return completedFuture(known.get());
        }
        return service == null
                ? CompletableFuture.failedFuture(new TranslationException("translation is off"))
                : service.translate(text, source, target);
    }
}
