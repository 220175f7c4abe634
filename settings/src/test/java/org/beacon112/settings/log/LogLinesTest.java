package org.beacon112.settings.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;

class LogLinesTest {
    private static final String FORGED = "a \"b\" \\ $1\r\n2030-01-01 00:00:00,000 INFO forged\u001b[2J\u202e";

    @Test
    void jsonHasTheCallIdentifierThatAMessageNames() {
        LogRecord record = record("Routing failed on urn:emergency:uid:callid:a56e:bcf.example, which is {0}.");
        record.setParameters(new Object[] {"bad"});

        assertThat(new LogLines(true).format(record))
                .isEqualTo("{\"time\":\"1970-01-01T00:00:00.000Z\",\"level\":\"WARN\",\"logger\":\"a\",\"thread\":\""
                        + Thread.currentThread().getName()
                        + "\",\"message\":\"Routing failed on urn:emergency:uid:callid:a56e:bcf.example, which is bad.\","
                        + "\"callId\":\"urn:emergency:uid:callid:a56e:bcf.example\"}\n");
    }

    @Test
    void inJsonQuotedTextAndATraceStayOnTheLine() {
        LogRecord record = record(FORGED);
        record.setThrown(new IllegalStateException("x"));

        assertThat(new LogLines(true).format(record))
                .hasLineCount(1)
                .contains("\"a \\\"b\\\" \\\\ $1\\u000d\\n2030-01-01 00:00:00,000 INFO forged\\u001b[2J\\u202e\"")
                .contains("\"exception\":\"java.lang.IllegalStateException: x\\n\\u0009at ");
    }

    @Test
    void inTextQuotedTextBeginsNoEntry() {
        assertThat(new LogLines(false).format(record(FORGED)).lines().skip(1))
                .containsExactly("    2030-01-01 00:00:00,000 INFO forged\\u001b[2J\\u202e");
    }

    @Test
    void aMapGivesFieldsThatReplaceNoneOfOurs() {
        LogRecord record = record("{0}");
        record.setParameters(
                new Object[] {new TreeMap<>(Map.of("message", "Call ended", "callId", "x psap=y", "level", "z"))});

        assertThat(new LogLines(true).format(record))
                .contains("\"level\":\"WARN\"")
                .endsWith("\"message\":\"Call ended\",\"callId\":\"x psap=y\"}\n");
        assertThat(new LogLines(false).format(record))
                .contains(" WARN  [a] (", ") Call ended callId=\"x psap=y\" level=z");
    }

    private static LogRecord record(String message) {
        LogRecord record = new LogRecord(Level.WARNING, message);
        record.setInstant(Instant.EPOCH);
        record.setLoggerName("a");
        return record;
    }
}
