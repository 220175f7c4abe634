package org.beacon112.web.calllog;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.bind.Jsonb;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lines of the call log as a file, written as they are read. */
final class CallExport {
    private record Column(String name, Function<CallView, @Nullable Object> value) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("at", CallView::at),
            new Column("callId", CallView::callId),
            new Column("callerUri", call -> call.caller().uri()),
            new Column("callerName", call -> call.caller().name()),
            new Column("callerIdentity", call -> call.caller().identity()),
            new Column("service", CallView::service),
            new Column("channel", CallView::channel),
            new Column("test", CallView::test),
            new Column("psap", CallView::psap),
            new Column("step", CallView::step),
            new Column("outcome", CallView::outcome),
            new Column("status", CallView::status),
            new Column("taker", CallView::taker),
            new Column("answeredAt", CallView::answeredAt),
            new Column("answerSeconds", CallView::answerSeconds),
            new Column("endedAt", CallView::endedAt),
            new Column("id", CallView::id));

    /**
     * Where a spreadsheet could begin a cell with a formula: at the field's start, and, as one that splits at semicolons
     * or tabs does not see our quotes, after those and after a line break.
     */
    private static final Pattern FORMULA =
            Pattern.compile("(^|[;\\t\\r\\n])(?=[\\p{Z}\\p{C}\"]*+[-=+@\uFF1D\uFF0B\uFF0D\uFF20])|^(?=[\\t\\r])");

    private CallExport() {}

    /** RFC 4180, with a byte-order mark, by which Excel knows UTF-8. */
    static void csv(Iterator<CallView> calls, OutputStream out) throws IOException {
        Writer text = writer(out);
        text.write('\uFEFF' + COLUMNS.stream().map(Column::name).collect(Collectors.joining(",")) + "\r\n");
        while (calls.hasNext()) {
            CallView call = calls.next();
            text.write(COLUMNS.stream()
                    .map(column -> cell(column.value().apply(call)))
                    .collect(Collectors.joining(",")));
            text.write("\r\n");
        }
        text.flush();
    }

    static void json(Iterator<CallView> calls, Jsonb jsonb, OutputStream out) throws IOException {
        Writer text = writer(out);
        text.write('[');
        while (calls.hasNext()) {
            text.write("\n" + jsonb.toJson(calls.next()) + (calls.hasNext() ? "," : "\n"));
        }
        text.write("]\n");
        text.flush();
    }

    static String cell(@Nullable Object value) {
        if (value instanceof String text) {
            return '"' + FORMULA.matcher(text).replaceAll("$1'").replace("\"", "\"\"") + '"';
        }
        return value == null ? "" : value.toString();
    }

    private static Writer writer(OutputStream out) {
        return new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    }
}
