package org.beacon112.settings.log;

import static java.util.Objects.requireNonNullElseGet;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Formatter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.Settings;
import org.beacon112.settings.WatchKeys;
import org.jspecify.annotations.Nullable;

/**
 * The server's log format: text, or one JSON object for each line. Whatever a message quotes cannot begin a line of its
 * own. The server makes it before the application starts, so it uses the JDK alone.
 */
public final class LogLines extends Formatter {
    private static final Pattern CALL_ID =
            Pattern.compile("(?i)urn:(?:emergency|dec112):(?:service:)?uid:callid:[\\w.:@%+=~-]*\\w");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}\\p{Cs}]");
    private static final DateTimeFormatter LOCAL_TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss,SSS", Locale.ROOT).withZone(ZoneId.systemDefault());
    private static final DateTimeFormatter UTC_TIME = DateTimeFormatter.ofPattern(
                    "yyyy-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final boolean json;

    /** As the node's settings say. */
    public LogLines() {
        this(Optional.ofNullable(System.getProperty(Settings.FILE_PROPERTY))
                .map(file -> PropertiesFile.read(Path.of(file)).get(WatchKeys.LOG_JSON.name()))
                .map(WatchKeys.LOG_JSON.type().parser())
                .orElse(false));
    }

    LogLines(boolean json) {
        this.json = json;
    }

    /** A record whose only parameter is a map has its entries as fields; the one named {@code message} is its text. */
    @Override
    public String format(LogRecord record) {
        Map<String, String> fields = new LinkedHashMap<>();
        Object[] parameters = record.getParameters();
        if (parameters != null
                && parameters.length == 1
                && "{0}".equals(record.getMessage())
                && parameters[0] instanceof Map<?, ?> map) {
            map.forEach((name, value) -> fields.put(String.valueOf(name), String.valueOf(value)));
        }
        String message = requireNonNullElseGet(fields.remove("message"), () -> String.valueOf(message(record)));
        return json ? asJson(record, message, fields) : asText(record, message, fields);
    }

    private static String asJson(LogRecord record, String message, Map<String, String> fields) {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("time", UTC_TIME.format(record.getInstant()));
        all.put("level", level(record.getLevel()));
        all.put("logger", String.valueOf(record.getLoggerName()));
        all.put("thread", Thread.currentThread().getName());
        all.put("message", message);
        fields.forEach(all::putIfAbsent);
        Matcher callId = CALL_ID.matcher(message);
        if (callId.find()) {
            all.putIfAbsent("callId", callId.group());
        }
        trace(record).ifPresent(trace -> all.put("exception", trace));
        return all.entrySet().stream()
                .map(field -> quoted(field.getKey()) + ":" + quoted(field.getValue()))
                .collect(Collectors.joining(",", "{", "}\n"));
    }

    private static String asText(LogRecord record, String message, Map<String, String> fields) {
        StringBuilder text = new StringBuilder(message);
        fields.forEach((name, value) ->
                text.append(' ').append(name).append('=').append(value.matches("[\\w.:@+-]+") ? value : quoted(value)));
        trace(record).ifPresent(trace -> text.append(": ").append(trace));
        // Further lines are indented, so that none can pass for an entry.
        String lines = text.toString()
                .lines()
                .map(line -> printable(line.replace("\t", "    ")))
                .collect(Collectors.joining("\n    "));
        return String.format(
                Locale.ROOT,
                "%s %-5s [%s] (%s) %s%n",
                LOCAL_TIME.format(record.getInstant()),
                level(record.getLevel()),
                record.getLoggerName(),
                Thread.currentThread().getName(),
                lines);
    }

    /** WildFly's records have styles of their own for their parameters. */
    private @Nullable Object message(LogRecord record) {
        try {
            return record.getClass().equals(LogRecord.class)
                    ? formatMessage(record)
                    : record.getClass().getMethod("getFormattedMessage").invoke(record);
        } catch (ReflectiveOperationException e) {
            return formatMessage(record);
        }
    }

    private static Optional<String> trace(LogRecord record) {
        return Optional.ofNullable(record.getThrown()).map(thrown -> {
            StringWriter trace = new StringWriter();
            thrown.printStackTrace(new PrintWriter(trace));
            return trace.toString().strip();
        });
    }

    private static String level(Level level) {
        return switch (level.getName()) {
            case "SEVERE" -> "ERROR";
            case "WARNING" -> "WARN";
            default -> level.getName();
        };
    }

    private static String quoted(String text) {
        return '"' + printable(text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")) + '"';
    }

    private static String printable(String text) {
        return UNPRINTABLE
                .matcher(text)
                .replaceAll(found -> found.group()
                        .chars()
                        .mapToObj(unit -> "\\\\u" + HexFormat.of().toHexDigits((char) unit))
                        .collect(Collectors.joining()));
    }
}
