package org.beacon112.protocol.sip;

/** Tests on protocol words that run for every request, and so do without patterns and Unicode's tables. */
public final class Ascii {
    private Ascii() {}

    /** Whether the word stands at that place, in any case of letters. */
    public static boolean has(String text, int at, String word) {
        if (at < 0 || text.length() - at < word.length()) {
            return false;
        }
        // From the end, where URNs of one namespace differ.
        for (int i = word.length() - 1; i >= 0; i--) {
            if (lower(text.charAt(at + i)) != lower(word.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the text is one or more digits, and at most so many. */
    public static boolean isDigits(String text, int most) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= most;
    }

    /** Whether all of it is visible, and no blank. */
    public static boolean isVisible(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '!' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static int lower(char c) {
        return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }
}
