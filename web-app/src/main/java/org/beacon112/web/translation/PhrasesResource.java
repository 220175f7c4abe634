package org.beacon112.web.translation;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.Map;
import org.beacon112.ejb.translation.CannedPhrases;
import org.beacon112.ejb.translation.Phrasebook;
import org.beacon112.ejb.translation.Translator;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TranslationKeys;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;

/** The canned phrases, and how this desk stands with languages. */
@Path("/api/v1/phrases")
@Allowed(Role.TAKER)
public class PhrasesResource {
    public record PhrasesView(
            String language, boolean translating, List<String> languages, List<Map<String, String>> phrases) {}

    @Inject
    private Settings settings;

    @Inject
    private Translator translator;

    @Inject
    private CannedPhrases canned;

    @Inject
    private CurrentUser current;

    @GET
    @Produces("application/json")
    public PhrasesView phrases() {
        String psap = current.get().psap();
        String language =
                psap == null ? settings.get(TranslationKeys.LANGUAGE) : TranslationKeys.language(settings, psap);
        return new PhrasesView(language, translator.isOn(), Phrasebook.LANGUAGES, canned.texts(psap));
    }
}
