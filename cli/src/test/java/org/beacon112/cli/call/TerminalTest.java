package org.beacon112.cli.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.beacon112.media.text.TextEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private static String read(byte[] bytes) throws IOException {
        Keys keys = new Keys(new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, 1);
            }
        });
        StringBuilder text = new StringBuilder();
        for (String next = keys.next(); next != null; next = keys.next()) {
            text.append(next);
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void inputIsReadInTheEncodingsThatPeopleSave(String charset) throws IOException {
        assertThat(read("Zürich, 5 € für ein Café".getBytes(Charset.forName(charset))))
                .isEqualTo("Zürich, 5 € für ein Café");
    }

    @Test
    void aPipeGetsCharactersAsTheyComeAndACorrectedLineAgain() {
        Screen screen = new Screen(out, out, false, 0);
        screen.show(new TextEvent.Typing(Screen.PSAP, "Wh"));
        assertThat(out.toString(UTF_8)).isEqualTo("PSAP: Wh");
        List.of("Whx", "Wh", "Where").forEach(line -> screen.show(new TextEvent.Typing(Screen.PSAP, line)));
        screen.show(new TextEvent.Typing(Screen.YOU, "unseen"));
        screen.show(new TextEvent.Line(Screen.PSAP, "Where?\u202E", TextEvent.Medium.RTT));
        assertThat(out.toString(UTF_8)).isEqualTo("PSAP: Whx\nPSAP: Where?\uFFFD\n");
    }

    @Test
    void aTerminalKeepsBothUnfinishedLinesAtTheBottomEachInOneRow() {
        Screen screen = new Screen(out, out, false, 20);
        screen.show(new TextEvent.Typing(Screen.YOU, "a line that is longer than the row"));
        screen.show(new TextEvent.Typing(Screen.PSAP, "Wh"));
        assertThat(out.toString(UTF_8)).endsWith("\r\033[KPSAP: Wh\nYou: …than the row");
        out.reset();
        screen.show(new TextEvent.Line(Screen.PSAP, "Where?", TextEvent.Medium.RTT));
        assertThat(out.toString(UTF_8)).isEqualTo("\r\033[K\033[A\033[KPSAP: Where?\nYou: …than the row");
    }
}
