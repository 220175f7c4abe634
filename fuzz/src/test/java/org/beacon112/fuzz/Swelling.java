package org.beacon112.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.beacon112.sip.container.wire.Head;

/** A sample with one or two of its pieces repeated. Mutation alone never makes an input large enough to be slow. */
record Swelling(String sample, List<Piece> pieces) {
    /** What a head can hold beside its other lines. */
    private static final int IN_A_HEAD = Head.MAX_BYTES * 3 / 4;

    /** @param counter where each copy gets a number of its own; -1 if all are alike */
    record Piece(int from, int to, int counter, int maxBytes) {}

    static Swelling of(byte[] bytes, Random random) {
        String sample = new String(bytes, ISO_8859_1);
        Piece first = piece(sample, 0, random);
        return new Swelling(
                sample,
                first.to == sample.length() || random.nextBoolean()
                        ? List.of(first)
                        : List.of(first, piece(sample, first.to, random)));
    }

    /** At most so large. */
    byte[] bytes(int size) {
        StringBuilder out = new StringBuilder(size);
        int room = (size - sample.length()) / pieces.size();
        int at = 0;
        for (Piece piece : pieces) {
            out.append(sample, at, piece.to);
            int end = out.length() + Math.min(room, piece.maxBytes);
            for (int n = 0; out.length() + copy(piece, n).length() <= end; n++) {
                out.append(copy(piece, n));
            }
            at = piece.to;
        }
        return out.append(sample, at, sample.length()).toString().getBytes(ISO_8859_1);
    }

    @Override
    public String toString() {
        return pieces.stream().map(piece -> "«" + copy(piece, 0) + "»").collect(Collectors.joining(" and "));
    }

    private String copy(Piece piece, int n) {
        return piece.counter < 0
                ? sample.substring(piece.from, piece.to)
                : sample.substring(piece.from, piece.counter) + n + sample.substring(piece.counter, piece.to);
    }

    /** A whole element where one begins, else a few bytes, or all up to the next byte like the first. */
    private static Piece piece(String sample, int earliest, Random random) {
        int from = random.nextInt(earliest, sample.length());
        int to = Math.min(sample.length(), from + 1 + random.nextInt(4));
        if (random.nextInt(4) > 0) {
            boolean markup = sample.indexOf("</", from) >= 0 && random.nextBoolean();
            while (from > earliest
                    && (markup ? sample.charAt(from) != '<' : Character.isLetterOrDigit(sample.charAt(from)))) {
                from--;
            }
            to = Math.max(from + 1, endOfUnit(sample, from));
        }
        return new Piece(
                from,
                to,
                random.nextInt(3) == 0 ? random.nextInt(from, to) + 1 : -1,
                random.nextInt(4) == 0 ? IN_A_HEAD : Integer.MAX_VALUE);
    }

    private static int endOfUnit(String sample, int from) {
        if (sample.charAt(from) == '<') {
            String endTag = "</" + sample.substring(from + 1).split("[ >]", 2)[0] + ">";
            int end = sample.indexOf(endTag, from);
            return end < 0 ? sample.indexOf('>', from) + 1 : end + endTag.length();
        }
        return sample.indexOf(sample.charAt(from), from + 1);
    }
}
