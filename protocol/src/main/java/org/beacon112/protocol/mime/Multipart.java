package org.beacon112.protocol.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.beacon112.protocol.sip.Ascii;

/**
 * Multipart bodies (RFC 2046, 5.1; RFC 5621), byte-exact. Reading never fails: what cannot be split further, for
 * its form or for the limits here, stays one part.
 */
public final class Multipart {
    public static final int MAX_PARTS = 100;
    public static final int MAX_DEPTH = 4;

    private static final int MAX_BOUNDARY = 200;
    private static final int MAX_FIELDS = 50;

    /** RFC 8876's figure 4 has the empty line before a part's headers. */
    private static final Pattern MISPLACED_EMPTY_LINE = Pattern.compile("\\r?\\n(?=(?i)Content-Type: *application/)");

    private Multipart() {}

    /** The parts that are not multiparts themselves, in order. A body that is no multipart is its only part. */
    public static List<Part> leaves(Part body) {
        List<Part> leaves = new ArrayList<>();
        collect(body, 0, leaves);
        return leaves;
    }

    /** A {@code multipart/mixed} body, with a boundary that needs no quotes. */
    public static Part mixed(List<Part> parts) {
        String boundary = UUID.randomUUID().toString().replace("-", "");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Part part : parts) {
            StringBuilder head = new StringBuilder("--").append(boundary).append("\r\n");
            part.fields().forEach(field -> head.append(field.name() + ": " + field.value() + "\r\n"));
            out.writeBytes(head.append("\r\n").toString().getBytes(UTF_8));
            out.writeBytes(part.content());
            out.writeBytes("\r\n".getBytes(US_ASCII));
        }
        out.writeBytes(("--" + boundary + "--\r\n").getBytes(US_ASCII));
        return Part.of("multipart/mixed; boundary=" + boundary, out.toByteArray());
    }

    private static void collect(Part part, int depth, List<Part> leaves) {
        if (!part.mediaType().startsWith("multipart/") || depth == MAX_DEPTH || leaves.size() >= MAX_PARTS) {
            leaves.add(part);
            return;
        }
        // One char for each byte, so that offsets count bytes.
        String body = new String(part.content(), ISO_8859_1);
        Optional<String> delimiter = delimiter(part, body);
        if (delimiter.isPresent()) {
            split(body, delimiter.get()).forEach(section -> collect(read(section), depth + 1, leaves));
        } else if (!body.isBlank()) {
            leaves.add(Part.of("text/plain", part.content()));
        }
    }

    /** The declared delimiter; where the body lacks that, its first line if that looks like one. */
    private static Optional<String> delimiter(Part part, String body) {
        Predicate<String> delimits = line -> line.startsWith("--")
                && line.length() > 2
                && line.length() <= MAX_BOUNDARY
                && nextDelimiter(body, line, 0) >= 0;
        return part.typeParameter("boundary")
                .map(boundary -> "--" + boundary)
                .filter(delimits)
                .or(() -> body.stripLeading()
                        .lines()
                        .findFirst()
                        .map(String::strip)
                        .filter(delimits));
    }

    private static List<String> split(String body, String delimiter) {
        List<String> sections = new ArrayList<>();
        int at = nextDelimiter(body, delimiter, 0);
        while (at >= 0 && !body.startsWith("--", at + delimiter.length())) {
            int start = body.indexOf('\n', at) + 1;
            if (start == 0 || start == body.length()) {
                break;
            }
            at = sections.size() + 1 < MAX_PARTS ? nextDelimiter(body, delimiter, start) : -1;
            sections.add(body.substring(start, at < 0 ? body.length() : Math.max(start, beforeLineBreak(body, at))));
        }
        return sections;
    }

    private static int beforeLineBreak(String body, int lineStart) {
        return lineStart - (body.startsWith("\r\n", lineStart - 2) ? 2 : 1);
    }

    private static int nextDelimiter(String body, String delimiter, int from) {
        for (int line = from; line >= 0; line = nextLine(body, line)) {
            if (body.startsWith(delimiter, line) && endsDelimiter(body, line + delimiter.length())) {
                return line;
            }
        }
        return -1;
    }

    private static int nextLine(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? -1 : end + 1;
    }

    private static boolean endsDelimiter(String body, int from) {
        int at = body.startsWith("--", from) ? from + 2 : from;
        while (at < body.length() && " \t\r".indexOf(body.charAt(at)) >= 0) {
            at++;
        }
        return at == body.length() || body.charAt(at) == '\n';
    }

    /** Headers end at the first empty line or, as in TS 103 698's own example, at a line that is no header. */
    private static Part read(String section) {
        boolean hasEmptyLine = section.contains("\n\r\n") || section.contains("\n\n");
        List<Part.Field> fields = new ArrayList<>();
        boolean misplaced =
                isLineBreak(section, 0) && MISPLACED_EMPTY_LINE.matcher(section).lookingAt();
        int at = misplaced ? nextLine(section, 0) : 0;
        while (at < section.length() && fields.size() < MAX_FIELDS) {
            int end = endOfField(section, at);
            String line = section.substring(at, end).replace("\r", "").replace("\n", "");
            if (line.isEmpty()) {
                at = end;
                break;
            }
            String name = fieldName(line);
            if (name.isEmpty() || !(hasEmptyLine || Ascii.has(name, 0, "Content-"))) {
                break;
            }
            String value = line.substring(line.indexOf(':') + 1);
            fields.add(new Part.Field(name, new String(value.getBytes(ISO_8859_1), UTF_8).strip()));
            at = end;
        }
        return new Part(fields, section.substring(at).getBytes(ISO_8859_1));
    }

    /** Empty if the line is no header. */
    private static String fieldName(String line) {
        int end = Math.max(line.indexOf(':'), 0);
        while (end > 0 && (line.charAt(end - 1) == ' ' || line.charAt(end - 1) == '\t')) {
            end--;
        }
        String name = line.substring(0, end);
        return Ascii.isVisible(name) ? name : "";
    }

    private static boolean isLineBreak(String text, int at) {
        return text.startsWith("\r\n", at) || text.startsWith("\n", at);
    }

    /** The start of the line after this one and its folded continuations. */
    private static int endOfField(String section, int start) {
        boolean empty = isLineBreak(section, start);
        int end = nextLine(section, start);
        while (!empty && end >= 0 && (section.startsWith(" ", end) || section.startsWith("\t", end))) {
            end = nextLine(section, end);
        }
        return end < 0 ? section.length() : end;
    }
}
