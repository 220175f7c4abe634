package org.beacon112.ejb.translation;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Language tags (BCP 47) as LibreTranslate takes them. */
final class Languages {
    private static final Pattern TAG = Pattern.compile("(?i)([a-z]{2,3})(?:[-_][a-z0-9_-]{1,30})?");
    private static final Pattern TRADITIONAL_CHINESE = Pattern.compile("(?i)zh[-_](?:hant|tw|hk).*");
    private static final Set<String> NO_LANGUAGE = Set.of(Translation.UNDETERMINED, "mul", "zxx", "mis");

    private Languages() {}

    /** The language without its region; empty for a tag that names none. */
    static Optional<String> code(@Nullable String tag) {
        Matcher parts = TAG.matcher(requireNonNullElse(tag, "").strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        return TRADITIONAL_CHINESE.matcher(parts.group()).matches()
                ? Optional.of("zh-Hant")
                : Optional.of(parts.group(1).toLowerCase(Locale.ROOT)).filter(code -> !NO_LANGUAGE.contains(code));
    }
}
