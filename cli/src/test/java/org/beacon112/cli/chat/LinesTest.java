package org.beacon112.cli.chat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.NotEmpty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinesTest {
    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
    void readsTextAsPeopleSaveIt(String charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "Zürich €\r\n\r\nGenève\rBern";
        assertThat(read(text.getBytes(Charset.forName(charset)))).containsExactly("Zürich €", "Genève", "Bern");
    }

    @Test
    void anEndlessLineIsBounded() throws IOException {
        assertThat(read(("x".repeat(Lines.MAX_LENGTH + 9) + "\nnext").getBytes(UTF_8)))
                .extracting(String::length)
                .containsExactly(Lines.MAX_LENGTH, 4);
    }

    @Property(seed = "112", tries = 100)
    void anyLinesSurvive(@ForAll List<@NotEmpty @CharRange(from = ' ', to = '\uD7FF') String> lines)
            throws IOException {
        assertThat(read(String.join("\n", lines).getBytes(UTF_8))).isEqualTo(lines);
    }

    private static List<String> read(byte[] bytes) throws IOException {
        Lines lines = new Lines(new ByteArrayInputStream(bytes));
        List<String> all = new ArrayList<>();
        for (String line = lines.next(); line != null; line = lines.next()) {
            all.add(line);
        }
        return all;
    }
}
