package org.beacon112.media.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;

/**
 * Turns one source's T.140 into clean text. Characters and control sequences may be split across blocks.
 *
 * <p>Every form of new line becomes one line feed. The BOM and the optional controls of RFC 9071, 4.2.4 are dropped.
 */
public final class T140Decoder {
    static final char BOM = '\uFEFF';
    static final char LOSS_MARK = '\uFFFD';
    static final char LINE_SEPARATOR = '\u2028';

    private static final char ESC = 0x1b;
    private static final char SOS = 0x98;
    private static final char CSI = 0x9b;
    private static final char ST = 0x9c;
    private static final int LONGEST_SEQUENCE = 256;

    private enum State {
        TEXT,
        AFTER_CR,
        ESCAPE,
        CONTROL_SEQUENCE,
        STRING
    }

    private final CharsetDecoder utf8 = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    private ByteBuffer unfinished = ByteBuffer.allocate(0);
    private State state = State.TEXT;
    private int sequenceLength;

    /** Cleans a text that is complete in itself. */
    public static String clean(String text) {
        return new T140Decoder().decode(text);
    }

    String decode(byte[] block) {
        ByteBuffer bytes = ByteBuffer.allocate(unfinished.remaining() + block.length);
        bytes.put(unfinished).put(block).flip();
        CharBuffer characters = CharBuffer.allocate(bytes.remaining());
        utf8.decode(bytes, characters, false);
        unfinished = bytes;
        return decode(characters.flip().toString());
    }

    String decode(String characters) {
        StringBuilder clean = new StringBuilder();
        characters.codePoints().filter(c -> c != BOM).forEach(c -> {
            state = switch (state) {
                case TEXT -> inText(c, clean);
                case AFTER_CR -> c == '\n' ? State.TEXT : inText(c, clean);
                case ESCAPE -> inEscape(c, clean);
                case CONTROL_SEQUENCE -> inControlSequence(c, clean);
                case STRING -> inString(c, clean);
            };
        });
        return clean.toString();
    }

    /** After a loss: what follows is not the rest of what was begun. */
    void reset() {
        unfinished = ByteBuffer.allocate(0);
        state = State.TEXT;
    }

    private State inText(int c, StringBuilder clean) {
        sequenceLength = 0;
        switch (c) {
            case '\r', '\n', 0x85, LINE_SEPARATOR, 0x2029 -> clean.append('\n');
            case '\b', '\t' -> clean.append((char) c);
            default -> {
                if (!Character.isISOControl(c)) {
                    clean.appendCodePoint(Character.getType(c) == Character.SURROGATE ? LOSS_MARK : c);
                }
            }
        }
        return switch (c) {
            case '\r' -> State.AFTER_CR;
            case ESC -> State.ESCAPE;
            case CSI -> State.CONTROL_SEQUENCE;
            case SOS -> State.STRING;
            default -> State.TEXT;
        };
    }

    /** ECMA-48, 5.3: CSI and SOS also have a form with ESC. */
    private State inEscape(int c, StringBuilder clean) {
        if (c < ' ' || c > '~' || ++sequenceLength > LONGEST_SEQUENCE) {
            return inText(c, clean);
        }
        return switch (c) {
            case '[' -> State.CONTROL_SEQUENCE;
            case 'X' -> State.STRING;
            default -> c < '0' ? State.ESCAPE : State.TEXT;
        };
    }

    /** RFC 9071 writes the parameter of SGR 0 as U+0000. */
    private State inControlSequence(int c, StringBuilder clean) {
        if ((c != 0 && c < ' ') || c > '~' || ++sequenceLength > LONGEST_SEQUENCE) {
            return inText(c, clean);
        }
        return c < '@' ? State.CONTROL_SEQUENCE : State.TEXT;
    }

    private State inString(int c, StringBuilder clean) {
        if (c == ST || c == ESC) {
            return inText(c, clean);
        }
        if (++sequenceLength > LONGEST_SEQUENCE) {
            // It was no string, so it may have been text.
            clean.append(LOSS_MARK);
            return inText(c, clean);
        }
        return State.STRING;
    }
}
