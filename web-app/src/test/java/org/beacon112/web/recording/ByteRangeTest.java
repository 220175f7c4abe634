package org.beacon112.web.recording;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ByteRangeTest {
    @ParameterizedTest
    @CsvSource({
        "bytes=0-, 0, 100",
        "bytes=10-19, 10, 10",
        "bytes=90-99999999999999999999, 90, 10",
        "bytes=-30, 70, 30",
        "bytes=-300, 0, 100",
        "bytes=100-, 100, 0"
    })
    void readsOneRange(String header, long first, long length) {
        assertThat(ByteRange.of(header, 100)).contains(new ByteRange(first, length));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bytes=5-1", "bytes=0-1,5-6", "lines=1-2", "bytes=-"})
    void anythingElseMeansTheWholeFile(String header) {
        assertThat(ByteRange.of(header, 100)).isEmpty();
    }
}
