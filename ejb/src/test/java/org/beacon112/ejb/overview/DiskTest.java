package org.beacon112.ejb.overview;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
    @TempDir
    Path directory;

    private Instant now = Instant.EPOCH;

    @Test
    void theAlarmGrowsGraverAndDoesNotFlapAtItsLimit() {
        Disk disk = new Disk("data", directory, 2000, () -> now);

        assertThat(Stream.of(2000, 1999, 2100, 99, 2199, 2200)
                        .map(free -> disk.judge(free).stream()
                                .map(alarm -> alarm.severity().name())
                                .collect(Collectors.joining())))
                .containsExactly("", "WARNING", "WARNING", "CRITICAL", "WARNING", "");
    }

    @Test
    void aDirectoryThatIsYetToBeMadeIsMeasuredAtItsParentAndNothingIsLeftThere() {
        Disk disk = new Disk("recordings", directory.resolve("not/yet"), 100_000_000, () -> now);

        disk.measure();

        assertThat(disk.freeBytes()).isPositive();
        assertThat(disk.alarms())
                .singleElement()
                .extracting(Alarm::detail)
                .asString()
                .contains("MB are free", "not/yet");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void whereNothingCanBeWrittenTheSystemsReasonIsGiven() throws IOException {
        Disk disk = new Disk("data", Files.createFile(directory.resolve("file")), 0, () -> now);

        disk.measure();

        assertThat(disk.alarms().get(0).severity()).isEqualTo(Alarm.Severity.CRITICAL);
        assertThat(disk.alarms().get(0).detail()).startsWith("Nothing can be written to " + directory);
    }

    @Test
    void aMeasurementThatDoesNotReturnIsAnAlarm() {
        Disk disk = new Disk("data", directory, 0, () -> now);
        assertThat(disk.alarms()).isEmpty();

        now = now.plusSeconds(31);

        assertThat(disk.alarms().get(0).detail()).contains("has not answered since");
    }
}
