package org.beacon112.it.faults;

import java.util.Random;

/** Damage to messages, which are strings of bytes in Latin-1. The seed is fixed, so that a failure comes again. */
final class Mutations {
    private static final String[] PIECES = {
        "\0", "\377", "\r\n", "<", ">", "\"", ";", ":", "%", "-1", "99999999999999999999", "&#0;", " "
    };

    private final Random random = new Random(112);

    String of(String sound) {
        StringBuilder text = new StringBuilder(sound);
        for (int left = 1 + random.nextInt(4); left > 0 && !text.isEmpty(); left--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + 1 + random.nextInt(20));
            switch (random.nextInt(4)) {
                case 0 -> text.setCharAt(from, (char) (text.charAt(from) ^ (1 << random.nextInt(8))));
                case 1 -> text.delete(from, to);
                case 2 -> text.insert(from, text.substring(from, to).repeat(1 + random.nextInt(30)));
                default -> text.replace(from, from + random.nextInt(2), PIECES[random.nextInt(PIECES.length)]);
            }
        }
        return text.toString();
    }
}
