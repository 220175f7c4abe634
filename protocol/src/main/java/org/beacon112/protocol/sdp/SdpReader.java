package org.beacon112.protocol.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads session descriptions, whatever their line ends, blanks and order of lines. */
final class SdpReader {
    static final int MAX_LENGTH = 65_536;
    static final int MAX_STREAMS = 64;

    /** As a character, and as the bytes of UTF-8. */
    private static final Pattern BOM = Pattern.compile("^(\\x{FEFF}|\\xEF\\xBB\\xBF)");

    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final Pattern TOKEN = Pattern.compile("[!-~]+");

    private SdpReader() {}

    static SessionDescription read(String text) throws SdpException {
        if (text.length() > MAX_LENGTH) {
            throw new SdpException("The session description is longer than " + MAX_LENGTH + " bytes");
        }
        List<List<Line>> sections = new ArrayList<>();
        sections.add(new ArrayList<>());
        for (String line :
                BOM.matcher(text).replaceFirst("").lines().map(String::trim).toList()) {
            if (line.length() < 2 || line.charAt(1) != '=' || line.charAt(0) < 'a' || line.charAt(0) > 'z') {
                continue;
            }
            if (line.charAt(0) == 'm') {
                sections.add(new ArrayList<>());
            }
            // RFC 8866, 5.3: a session without a name has a single space for one.
            String value = line.equals("s=") ? " " : line.substring(2);
            sections.get(sections.size() - 1).add(new Line(line.charAt(0), value));
        }
        if (sections.size() - 1 > MAX_STREAMS) {
            throw new SdpException("The session description has more than " + MAX_STREAMS + " streams");
        }
        if (sections.size() == 1 && sections.get(0).stream().noneMatch(line -> line.type() == 'v')) {
            throw new SdpException("The body is no session description: it has neither a v= nor an m= line");
        }
        return new SessionDescription(
                sections.get(0), sections.stream().skip(1).map(SdpReader::media).toList());
    }

    private static MediaDescription media(List<Line> section) {
        List<Line> lines = section.subList(1, section.size());
        List<String> words = words(section.get(0).value());
        if (words.size() < 4 || !words.stream().allMatch(TOKEN.asMatchPredicate())) {
            String type = token(words, 0, MediaDescription.AUDIO).toLowerCase(Locale.ROOT);
            return new MediaDescription(type, 0, token(words, 2, "RTP/AVP"), List.of("0"), lines);
        }
        int port = number(words.get(1).replaceFirst("/.*", ""));
        return new MediaDescription(
                words.get(0).toLowerCase(Locale.ROOT),
                port < 0 || port > 0xffff ? 0 : port,
                words.get(2),
                words.subList(3, words.size()),
                lines);
    }

    private static String token(List<String> words, int index, String otherwise) {
        return index < words.size() && TOKEN.matcher(words.get(index)).matches() ? words.get(index) : otherwise;
    }

    static List<String> words(String value) {
        return BLANKS.splitAsStream(value).filter(word -> !word.isEmpty()).toList();
    }

    /** The number, or -1. */
    static int number(String word) {
        return NUMBER.matcher(word).matches() ? Integer.parseInt(word) : -1;
    }
}
