package org.beacon112.settings;

import java.time.Duration;

/** The settings of machine translation. */
public final class TranslationKeys {
    static final Declarations KEYS = new Declarations();

    private static final String LANGUAGE_CODE = "[a-z]{2,3}(?:-[A-Za-z]{2,4})?";

    public static final Key<String> URL = KEYS.key(
            "translation.url",
            Type.matching(
                    "empty, or an HTTP URL without a password, such as https://host:5000", "|(?!.*@)" + Type.HTTP_URL),
            "",
            "A LibreTranslate-compatible service, which is sent the text of conversations. Empty turns translation off.");
    public static final Key<String> API_KEY =
            KEYS.key("translation.api-key", Type.TEXT, "", "The service's API key, if it wants one.");
    public static final Key<Duration> TIMEOUT = KEYS.key(
            "translation.timeout",
            Type.duration("100ms", "1m"),
            "10s",
            "How long one translation may take. The original never waits for it.");
    public static final Key<String> LANGUAGE = KEYS.key(
            "translation.language",
            Type.matching("a language code such as de", LANGUAGE_CODE),
            "en",
            "The language that call takers read: of translations, and of the list of canned phrases.");
    public static final Key<String> PSAP_LANGUAGE = KEYS.key(
            "psap.*.language",
            Type.matching("empty, or a language code such as de", "|" + LANGUAGE_CODE),
            "",
            "The language that this PSAP's call takers read. Empty means translation.language.");

    private TranslationKeys() {}

    /** The language that a PSAP's call takers read. */
    public static String language(Settings settings, String psap) {
        String own = settings.get(PSAP_LANGUAGE.of(psap));
        return own.isEmpty() ? settings.get(LANGUAGE) : own;
    }
}
