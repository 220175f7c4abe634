package org.beacon112.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The short form of fuzzing: each target keeps its contract for its seeds, its findings, and every beginning of them. */
class SamplesTest {
    @ParameterizedTest
    @EnumSource
    void theContractHolds(Target target) throws Exception {
        for (Path sample : target.samples()) {
            byte[] input = Files.readAllBytes(sample);
            for (int length = input.length; length >= 0; length -= 1 + input.length / 40) {
                byte[] cut = Arrays.copyOf(input, length);
                assertThatCode(() -> target.read(cut))
                        .as("%d bytes of %s", length, sample)
                        .doesNotThrowAnyException();
            }
        }
    }

    /** A seed that is refused at once leads the fuzzer nowhere. */
    @ParameterizedTest
    @EnumSource
    void theSeedsAreUnderstood(Target target) throws Exception {
        assertThat(target.samples())
                .filteredOn(sample -> !sample.getFileName().toString().startsWith("found-"))
                .isNotEmpty()
                .allSatisfy(seed ->
                        assertThat(target.read(Files.readAllBytes(seed))).isTrue());
    }
}
