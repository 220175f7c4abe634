package org.beacon112.ejb.ecrf.imports;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.beacon112.gis.Feature;
import org.beacon112.gis.GisException;

/** Users' text, as it is compared, kept and quoted. */
public final class Texts {
    private static final int MAX_QUOTED_LENGTH = 80;
    private static final Pattern BLANKS = Pattern.compile("[\\p{Cc}\\p{Z}]+");
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    private Texts() {}

    public static String quote(String value) {
        return "'" + (value.length() > MAX_QUOTED_LENGTH ? value.substring(0, MAX_QUOTED_LENGTH) + "…" : value) + "'";
    }

    public static String oneLine(String text) {
        return BLANKS.matcher(text).replaceAll(" ").strip();
    }

    /** {@code St. Gallen} becomes {@code st-gallen}, and {@code Zürich} {@code zurich}. */
    static String slug(String text) {
        String plain = MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss");
        return PUNCTUATION.matcher(plain).replaceAll(" ").strip().replace(' ', '-');
    }

    static GisException refusal(Feature feature, String cause) {
        return new GisException(feature.label() + ": " + cause);
    }
}
