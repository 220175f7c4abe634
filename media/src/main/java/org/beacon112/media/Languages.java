package org.beacon112.media;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;

/** The languages of one stream (RFC 8373). A call is never refused for its language. */
final class Languages {
    private static final String SEND = "hlang-send";
    private static final String RECEIVE = "hlang-recv";

    private Languages() {}

    static List<Line> offer(List<String> ours) {
        String tags = String.join(" ", ours);
        return ours.isEmpty() ? List.of() : List.of(Line.attribute(SEND, tags), Line.attribute(RECEIVE, tags));
    }

    /** One language for each direction that the offer names. */
    static List<Line> answer(MediaDescription offered, List<String> ours) {
        List<Line> lines = new ArrayList<>();
        choose(offered.hlangRecv(), ours).ifPresent(tag -> lines.add(Line.attribute(SEND, tag)));
        choose(offered.hlangSend(), ours).ifPresent(tag -> lines.add(Line.attribute(RECEIVE, tag)));
        return lines;
    }

    /** The peer's most preferred that we have, or else our first (5.2). */
    private static Optional<String> choose(List<String> theirs, List<String> ours) {
        return theirs.stream()
                .flatMap(wanted -> ours.stream()
                        .filter(have -> covers(have, wanted) || covers(wanted, have))
                        .map(have -> covers(wanted, have) ? wanted : have))
                .findFirst()
                .or(() -> theirs.isEmpty() ? Optional.empty() : ours.stream().findFirst());
    }

    /** RFC 4647, 3.3.1: {@code de} covers {@code de-CH}. */
    private static boolean covers(String range, String tag) {
        return (tag + "-").regionMatches(true, 0, range + "-", 0, range.length() + 1);
    }
}
