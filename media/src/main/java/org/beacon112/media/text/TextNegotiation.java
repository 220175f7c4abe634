package org.beacon112.media.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.PayloadFormat;
import org.jspecify.annotations.Nullable;

/** The SDP of real-time text (RFC 4103, 7.2; RFC 9071, 2.3). */
final class TextNegotiation {
    private static final String T140 = "t140";
    private static final String RED = "red";
    private static final String MIXER = "rtt-mixer";
    private static final int CLOCK_RATE = 1000;
    private static final int GENERATIONS = 2;
    private static final TextFormat OURS = new TextFormat(98, 100, GENERATIONS, TextFormat.OUR_CPS, true);

    private TextNegotiation() {}

    static MediaDescription offer(@Nullable MediaDescription current, boolean mixerAware) {
        TextFormat format = current == null ? OURS : read(current).orElse(OURS);
        return describe(format, mixerAware);
    }

    static Optional<MediaDescription> answer(MediaDescription offered, boolean mixerAware) {
        return read(offered).map(format -> describe(format, mixerAware && format.mixer()));
    }

    /** What we send: the peer's payload types and rate, and only what both sides have. */
    static TextFormat sending(MediaDescription local, MediaDescription remote) {
        TextFormat ours = read(local).orElseThrow();
        TextFormat theirs = read(remote).orElseThrow();
        return new TextFormat(
                theirs.t140(),
                ours.red() < 0 ? -1 : theirs.red(),
                Math.min(ours.generations(), theirs.generations()),
                theirs.cps(),
                ours.mixer() && theirs.mixer());
    }

    /** What we receive: an answer may number the payload types otherwise than our offer did (RFC 3264, 6.1). */
    static TextFormat receiving(MediaDescription local, MediaDescription remote) {
        TextFormat ours = read(local).orElseThrow();
        return new TextFormat(
                ours.t140(), ours.red(), ours.generations(), ours.cps(), ours.mixer() && remote.has(MIXER));
    }

    private static Optional<TextFormat> read(MediaDescription stream) {
        return stream.payloadFormat(T140).map(t140 -> {
            Optional<PayloadFormat> red = stream.payloadFormat(RED);
            int generations = red.map(PayloadFormat::parameters)
                    .filter(levels -> !levels.isBlank())
                    .map(levels -> (int) levels.chars().filter(c -> c == '/').count())
                    .orElse(GENERATIONS);
            // Some terminals declare the rate on the redundant format.
            int cps = t140.parameter("cps")
                    .or(() -> red.flatMap(format -> format.parameter("cps")))
                    .filter(value -> value.matches("\\d{1,9}"))
                    .map(Integer::valueOf)
                    .orElse(TextFormat.DEFAULT_CPS);
            return new TextFormat(
                    t140.type(), red.map(PayloadFormat::type).orElse(-1), generations, cps, stream.has(MIXER));
        });
    }

    /** Redundancy comes first, so that it is preferred (TR 103 201, 9.1.2). */
    private static MediaDescription describe(TextFormat format, boolean mixer) {
        List<PayloadFormat> formats = new ArrayList<>();
        if (format.red() >= 0) {
            String levels = format.t140() + ("/" + format.t140()).repeat(format.generations());
            formats.add(new PayloadFormat(format.red(), RED, CLOCK_RATE, levels));
        }
        formats.add(new PayloadFormat(format.t140(), T140, CLOCK_RATE, "cps=" + TextFormat.OUR_CPS));
        MediaDescription stream = MediaDescription.of(MediaDescription.TEXT, formats);
        return mixer ? stream.with(MIXER) : stream;
    }
}
