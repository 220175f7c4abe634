package org.beacon112.persistence.outage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;

class SpoolTest {
    private static final Line FIRST = new Line("note", "a", "[1]");
    private static final Line SECOND = new Line("note", "b", "[2]");

    private Path data;

    @BeforeTry
    void makeDirectory() throws IOException {
        data = Files.createTempDirectory("beacon112-spool");
    }

    @AfterTry
    void removeDirectory() throws IOException {
        try (Stream<Path> files = Files.walk(data)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    @Provide
    Arbitrary<List<Line>> lines() {
        Arbitrary<String> text =
                Arbitraries.strings().withChars(" \r\n\0\"%+1ä€").alpha().ofMaxLength(20);
        return Combinators.combine(text, text)
                .as((key, value) -> Line.of("note", key, value))
                .list()
                .ofMinSize(1)
                .ofMaxSize(8);
    }

    @Example
    void theFormatIsFixed() {
        assertThat(new String(new Line("note", "tel:+41 1", "[\"ä\"]").bytes(), UTF_8))
                .isEqualTo("1 c9263f6b note tel%3A%2B41+1 [\"ä\"]\n");
    }

    @Example
    void aLineOfALaterReleaseIsNotTakenForOurs() {
        byte[] later = FIRST.bytes();
        later[0] = '2';

        assertThat(Line.parse(later)).isEmpty();
    }

    @Property(tries = 40, seed = "112")
    void whatWasAppendedComesBackInOrderAfterARestart(@ForAll("lines") List<Line> one, @ForAll("lines") List<Line> two)
            throws IOException {
        open().append(one);
        open().append(two);
        Spool spool = open();

        assertThat(spool.keys()).containsAll(one.stream().map(Line::key).toList());
        assertThat(drain(spool))
                .containsExactlyElementsOf(Stream.concat(one.stream(), two.stream())
                        .map(Optional::of)
                        .toList());
        assertThat(Spool.files(data)).isEmpty();
        assertThat(spool.bytes()).isZero();
    }

    @Property(tries = 100, seed = "113")
    void aTornTailCostsOnlyItselfAndRaisesNoAlarm(
            @ForAll("lines") List<Line> lines, @ForAll @IntRange(max = 999) int permille) throws IOException {
        open().append(lines);
        Path file = Spool.files(data).get(0);
        int length = (int) (Files.size(file) * permille / 1000);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), length));
        List<Optional<Line>> expected = new ArrayList<>();
        for (Line line : lines) {
            length -= line.bytes().length;
            if (length >= 0) {
                expected.add(Optional.of(line));
            }
        }
        expected.add(Optional.of(SECOND));
        open().append(List.of(SECOND));

        assertThat(drain(open())).isEqualTo(expected);
    }

    @Property(tries = 200, seed = "114")
    void aFlippedBitIsNeverSilentAndSparesTheOthers(
            @ForAll("lines") List<Line> lines,
            @ForAll @IntRange(max = 999) int permille,
            @ForAll @IntRange(max = 7) int bit)
            throws IOException {
        open().append(lines);
        Path file = Spool.files(data).get(0);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length * permille / 1000] ^= (byte) (1 << bit);
        Files.write(file, bytes);

        List<Optional<Line>> read = drain(open());

        List<Line> sound = read.stream().flatMap(Optional::stream).toList();
        // A harmed line feed joins two lines.
        assertThat(sound).isSubsetOf(lines).hasSizeGreaterThanOrEqualTo(lines.size() - 2);
        assertThat(sound.equals(lines) || read.contains(Optional.<Line>empty())).isTrue();
    }

    @Example
    void aKeyIsHeldUntilItsLastFileIsReleased() throws IOException {
        Spool spool = open();
        spool.append(List.of(FIRST, SECOND));
        Spool.Portion portion = spool.oldest().orElseThrow();
        spool.append(List.of(FIRST));
        spool.release(portion);

        assertThat(spool.keys()).containsExactly("a");
        assertThat(drain(spool)).containsExactly(Optional.of(FIRST));
        assertThat(spool.holds("a")).isFalse();
    }

    @Example
    void aFullSpoolRefusesUntilItHasRoomAgain() throws IOException {
        Spool spool = new Spool(data, 2L * FIRST.bytes().length - 1);
        spool.append(List.of(FIRST));

        assertThatIOException().isThrownBy(() -> spool.append(List.of(SECOND)));
        assertThat(spool.holds("b")).isFalse();
        assertThat(drain(spool)).containsExactly(Optional.of(FIRST));
        spool.append(List.of(SECOND));
        assertThat(drain(spool)).containsExactly(Optional.of(SECOND));
    }

    @Example
    void filesAreSmallAndPrivate() throws IOException {
        Spool spool = open();
        spool.append(List.of(Line.of("note", "a", "x".repeat(Spool.FILE_BYTES))));
        spool.append(List.of(SECOND));

        assertThat(Spool.files(data))
                .hasSize(2)
                .allSatisfy(file -> assertThat(Files.getPosixFilePermissions(file))
                        .isEqualTo(PosixFilePermissions.fromString("rw-------")));
    }

    @Example
    void whatIsSetAsideTwiceIsThereOnceAndCanBeErased() throws IOException {
        SetAside aside = new SetAside(data);
        aside.add(FIRST.bytes());
        Path kept = aside.add(SECOND.bytes());
        aside.add(SECOND.bytes());
        aside.erase(text -> text.contains("[1]"));

        assertThat(aside.files()).containsExactly(kept);
    }

    private Spool open() throws IOException {
        return new Spool(data, Long.MAX_VALUE);
    }

    private static List<Optional<Line>> drain(Spool spool) throws IOException {
        List<Optional<Line>> lines = new ArrayList<>();
        while (!spool.isEmpty()) {
            Spool.Portion portion = spool.oldest().orElseThrow();
            portion.lines().forEach(line -> lines.add(Line.parse(line)));
            spool.release(portion);
        }
        return lines;
    }
}
