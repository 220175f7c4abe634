package org.beacon112.media.video;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.PayloadFormat;
import org.jspecify.annotations.Nullable;

/** H.264 in SDP (RFC 6184, 8). Nothing is transcoded, so every party is held to the baseline profile. */
final class VideoFormat {
    static final int CLOCK_RATE = 90_000;

    /** What a phone in single-unit mode sends on Ethernet must reach another such phone whole. */
    static final int MAX_WHOLE_UNIT = 1400;

    private static final String H264 = "H264";
    private static final String MODE = "packetization-mode";
    private static final Pattern PROFILE_LEVEL = Pattern.compile("\\p{XDigit}{6}");
    private static final int BASELINE = 0x42;
    private static final int OBEYS_BASELINE = 0x80;
    private static final int LEVEL_3_1 = 0x1f;
    private static final int KILOBITS = 1024;

    /** The requests for a key frame (RFC 4585, RFC 5104). */
    static final String PLI = "nack pli";

    static final String FIR = "ccm fir";

    private VideoFormat() {}

    static MediaDescription offer(@Nullable MediaDescription current) {
        List<PayloadFormat> formats = current == null
                ? List.of(format(102, "42e01f", "1"), format(103, "42e01f", "0"))
                : current.payloadFormats();
        return describe(formats, List.of(PLI, FIR));
    }

    static Optional<MediaDescription> answer(MediaDescription offered) {
        return choose(offered).map(theirs -> {
            String profileLevel = profileLevel(theirs);
            int level = Math.min(LEVEL_3_1, HexFormat.fromHexDigits(profileLevel, 4, 6));
            String ours = profileLevel.substring(0, 4) + HexFormat.of().toHexDigits((byte) level);
            return describe(
                    List.of(format(theirs.type(), ours, mode(theirs))),
                    Stream.of(PLI, FIR)
                            .filter(kind -> hasFeedback(offered, theirs, kind))
                            .toList());
        });
    }

    /** The first that we can forward, and one that allows fragments before one that does not. */
    static Optional<PayloadFormat> choose(MediaDescription stream) {
        return Stream.of("1", "0")
                .flatMap(mode -> stream.payloadFormats().stream()
                        .filter(format -> format.is(H264) && format.clockRate() == CLOCK_RATE)
                        .filter(format -> mode(format).equals(mode) && isBaseline(profileLevel(format))))
                .findFirst();
    }

    static boolean hasFeedback(MediaDescription stream, PayloadFormat format, String kind) {
        return stream.attributes("rtcp-fb").stream()
                .map(value -> value.replaceAll("\\s+", " "))
                .anyMatch(value -> value.equals("* " + kind) || value.equals(format.type() + " " + kind));
    }

    /** The parameter sets that a sender gives in the SDP, and perhaps nowhere else. */
    static List<byte[]> parameterSets(PayloadFormat format) {
        try {
            return Stream.of(format.parameter("sprop-parameter-sets").orElse("").split(",", -1))
                    .map(Base64.getDecoder()::decode)
                    .filter(unit -> unit.length > 0)
                    .toList();
        } catch (IllegalArgumentException e) {
            return List.of();
        }
    }

    private static boolean isBaseline(String profileLevel) {
        return PROFILE_LEVEL.matcher(profileLevel).matches()
                && (HexFormat.fromHexDigits(profileLevel, 0, 2) == BASELINE
                        || (HexFormat.fromHexDigits(profileLevel, 2, 4) & OBEYS_BASELINE) != 0);
    }

    private static String profileLevel(PayloadFormat format) {
        return format.parameter("profile-level-id").orElse("42000a");
    }

    private static String mode(PayloadFormat format) {
        return format.parameter(MODE).orElse("0");
    }

    private static PayloadFormat format(int type, String profileLevel, String mode) {
        return new PayloadFormat(type, H264, CLOCK_RATE, "profile-level-id=" + profileLevel + ";" + MODE + "=" + mode);
    }

    private static MediaDescription describe(List<PayloadFormat> formats, List<String> feedback) {
        MediaDescription stream = MediaDescription.of(MediaDescription.VIDEO, formats);
        List<Line> lines = new ArrayList<>(List.of(new Line('b', "AS:" + KILOBITS)));
        lines.addAll(stream.lines());
        formats.forEach(format ->
                feedback.forEach(kind -> lines.add(Line.attribute("rtcp-fb", format.type() + " " + kind))));
        return stream.withLines(lines);
    }
}
