package org.beacon112.ejb.translation;

/**
 * A text in another language.
 *
 * @param source the original's language, as given or detected; {@code und} where that is unknown
 */
public record Translation(String source, String language, String text) {
    static final String UNDETERMINED = "und";

    /** False if the original was in that language already. */
    public boolean isNeeded() {
        return !source.equals(language);
    }
}
