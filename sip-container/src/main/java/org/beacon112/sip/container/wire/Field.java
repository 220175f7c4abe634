package org.beacon112.sip.container.wire;

import java.util.regex.Pattern;

/** One header line, unfolded, under its long name. */
public record Field(String name, String value) {
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0A-\\x1F]");
    private static final boolean[] TOKEN = Usual.set(Usual.ALPHANUMERIC + "-.!%*_+`'~");

    /** Control characters in the value become blanks, so that it cannot start a line of its own. */
    public Field {
        if (!isToken(name)) {
            throw new IllegalArgumentException("A header name must be a token.");
        }
        name = longName(name);
        value = oneLine(value).strip();
    }

    public boolean is(String otherName) {
        return name.length() == otherName.length() && (name.equals(otherName) || name.equalsIgnoreCase(otherName));
    }

    static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isToken(text.charAt(i))) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    static boolean isToken(char c) {
        return c < TOKEN.length && TOKEN[c];
    }

    static boolean isControl(char c) {
        return c < ' ' && c != '\t';
    }

    private static String oneLine(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (isControl(text.charAt(i))) {
                return CONTROL.matcher(text).replaceAll(" ");
            }
        }
        return text;
    }

    /** RFC 3261 7.3.3, and the compact forms registered since. */
    static String longName(String name) {
        if (name.length() != 1) {
            return name;
        }
        return switch (Character.toLowerCase(name.charAt(0))) {
            case 'a' -> "Accept-Contact";
            case 'b' -> "Referred-By";
            case 'c' -> "Content-Type";
            case 'd' -> "Request-Disposition";
            case 'e' -> "Content-Encoding";
            case 'f' -> "From";
            case 'i' -> "Call-ID";
            case 'j' -> "Reject-Contact";
            case 'k' -> "Supported";
            case 'l' -> "Content-Length";
            case 'm' -> "Contact";
            case 'o' -> "Event";
            case 'r' -> "Refer-To";
            case 's' -> "Subject";
            case 't' -> "To";
            case 'u' -> "Allow-Events";
            case 'v' -> "Via";
            case 'x' -> "Session-Expires";
            case 'y' -> "Identity";
            default -> name;
        };
    }
}
